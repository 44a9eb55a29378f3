#include "cylperm/proof/certificate.hpp"

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Row n of a residual meets x_n in xᵀr and itself in ‖r‖², so small x_n need few bits there.
RowTolerances graded_tolerance(const Interaction& interaction,
                               const std::vector<ComplexVector<Real>>& trials,
                               const Bound& inverse_norm, Bits bits) {
  const long rows = bit_length(interaction.size());
  const long coarsest = -(bits + rows + std::clamp(inverse_norm.exponent(), 0L, bits)) / 2 - 2;
  RowTolerances tolerance = interaction.uniform_tolerance(coarsest);
  const long unknowns = interaction.size() / interaction.harmonics();
  for (const ComplexVector<Real>& x : trials) {
    for (long index = 0; index < interaction.size(); ++index) {
      long& row = tolerance[index / unknowns];
      row = std::min(row, -bits - rows - magnitude(x[index]).exponent());
    }
  }
  return tolerance;
}

/// A trial vector with its residual in the infinite space.
struct MeasuredTrial {
  ComplexVector<Interval> x;
  ComplexVector<Interval> residual;
  Bound head;
  Bound tail;
};

WithTruncated<Box> with_remainder(const Box& centre, const MeasuredTrial& a, const MeasuredTrial& b,
                                  const Bound& inverse_norm) {
  return {widened(centre, hypot(a.head, a.tail) * hypot(b.head, b.tail) * inverse_norm),
          widened(centre, a.head * b.head * inverse_norm)};
}

/// Where A is a number, it can be taken out of every term.
enum class Weight { response, one };

// With r_i = e_i - (I - TA) y_i:  e_iᵀ G e_j = e_iᵀ A y_j + (A y_i)ᵀ r_j + r_iᵀ G r_j.
Symmetric<WithTruncated<Box>> certify(const Interaction& interaction, const Response& response,
                                      Weight weight, const std::vector<ComplexVector<Real>>& trials,
                                      const Bound& norm, Bits bits, int threads) {
  const RowTolerances tolerance = graded_tolerance(interaction, trials, norm, bits);
  const auto measured = parallel_map(2, threads, [&](long i) {
    ComplexVector<Interval> y = enclose(trials[i]);
    ComplexVector<Interval> sent = response * y;
    MeasuredTrial trial{{},
                        residual_of(interaction, interaction.source(i), y, sent, tolerance),
                        {},
                        interaction.tail(sent)};
    trial.head = magnitude(trial.residual);
    trial.x = std::move(weight == Weight::response ? sent : y);
    return trial;
  });
  const auto entries = parallel_map(3, threads, [&](long entry) {
    const long i = entry / 2;
    const long j = (entry + 1) / 2;
    return with_remainder(
        interaction.dipole(measured[j].x, i) + dot(measured[i].x, measured[j].residual),
        measured[i], measured[j], norm);
  });
  return {entries[0], entries[1], entries[2]};
}

}  // namespace

ComplexVector<Interval> residual_of(const Interaction& interaction,
                                    const ComplexVector<Interval>& b,
                                    const ComplexVector<Interval>& y,
                                    const ComplexVector<Interval>& sent,
                                    const RowTolerances& tolerance) {
  ComplexVector<Interval> residual = interaction.apply(sent, tolerance);
  for (std::size_t n = 0; n < y.size(); ++n) {
    residual[n] -= y[n];
    if (!exactly_zero(b[n])) residual[n] += b[n];
  }
  return residual;
}

ComplexVector<Interval> residual_of(const Coupling& coupling, const Box& alpha,
                                    const ComplexVector<Interval>& x, long source,
                                    const RowTolerances& tolerance) {
  return residual_of(coupling, coupling.source(source), x, Response(alpha) * x, tolerance);
}

Symmetric<WithTruncated<Box>> certify_polarisation(const Interaction& interaction,
                                                   const Response& response,
                                                   const std::vector<ComplexVector<Real>>& trials,
                                                   const Bound& response_norm, Bits bits,
                                                   int threads) {
  return certify(interaction, response, Weight::response, trials, response_norm,
                 bits + std::max(response.largest().exponent() - 1, 0L), threads);
}

Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads) {
  return certify(coupling, alpha, Weight::one, trials, inverse_norm, bits, threads);
}

// With x_0 = 1, and r = -Kx from order 1 on, the Schur complement of K₁ is xᵀKx - rᵀ K₁⁻¹ r.
WithTruncated<Box> certify_reciprocal(const Coupling& coupling, const Box& alpha,
                                      const ComplexVector<Real>& trial,
                                      const Bound& inner_inverse_norm, Bits bits) {
  ComplexVector<Real> x = trial;
  if (!magnitude(trial[0]).is_zero()) {
    for (Complex<Real>& entry : x) entry = entry / trial[0];
  }
  x[0] = {1, 0};

  MeasuredTrial measured{enclose(x), {}, {}, {}};
  measured.residual = residual_of(coupling, alpha, measured.x, 0,
                                  graded_tolerance(coupling, {x}, inner_inverse_norm, bits));
  const Box centre = 1 - dot(measured.x, measured.residual);
  measured.residual[0] = {};
  measured.head = magnitude(measured.residual);
  measured.tail = magnitude(alpha) * coupling.tail(measured.x);
  return with_remainder(centre, measured, measured, inner_inverse_norm);
}

Bound paper_inverse_norm(const Box& alpha, const Interval& h) {
  const Interval q = 4 * h * h;
  return reciprocal_bound(1 - abs(alpha) * q * q * q);
}

}  // namespace cylperm
