#include "cylperm/proof/certificate.hpp"

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Row n of a residual meets x_n in xᵀr and itself in ‖r‖², so small x_n need few bits there.
RowTolerances graded_tolerance(const Coupling& coupling,
                               const std::vector<ComplexVector<Real>>& trials,
                               const Bound& inverse_norm, Bits bits) {
  const long rows = bit_length(coupling.size());
  const long coarsest = -(bits + rows + std::clamp(inverse_norm.exponent(), 0L, bits)) / 2 - 2;
  RowTolerances tolerance = coupling.uniform_tolerance(coarsest);
  for (const ComplexVector<Real>& x : trials) {
    for (long index = 0; index < coupling.size(); ++index) {
      long& row = tolerance[index / unknowns_per_order(coupling.model())];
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

}  // namespace

ComplexVector<Interval> residual_of(const Coupling& coupling, const Box& alpha,
                                    const ComplexVector<Interval>& x, long source,
                                    RowTolerances tolerance) {
  for (long& row : tolerance) row -= std::max(magnitude(alpha).exponent(), 0L);
  ComplexVector<Interval> residual = coupling.apply(x, tolerance);
  for (std::size_t n = 0; n < x.size(); ++n) {
    residual[n] = alpha * residual[n];
    residual[n] -= x[n];
  }
  residual[source].re += 1;
  return residual;
}

// With r_i = e_i - K x_i:  e_iᵀ K⁻¹ e_j = e_iᵀ x_j + x_iᵀ r_j + r_iᵀ K⁻¹ r_j.
Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads) {
  const RowTolerances tolerance = graded_tolerance(coupling, trials, inverse_norm, bits);
  const auto measured = parallel_map(2, threads, [&](long i) {
    MeasuredTrial trial{enclose(trials[i]), {}, {}, {}};
    trial.residual = residual_of(coupling, alpha, trial.x, i, tolerance);
    trial.head = magnitude(trial.residual);
    trial.tail = magnitude(alpha) * coupling.tail(trial.x);
    return trial;
  });
  return Symmetric<WithTruncated<Box>>::from([&](int i, int j) {
    const Box centre = measured[j].x[i] + dot(measured[i].x, measured[j].residual);
    return with_remainder(centre, measured[i], measured[j], inverse_norm);
  });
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
