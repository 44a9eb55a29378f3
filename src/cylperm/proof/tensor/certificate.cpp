#include "cylperm/proof/tensor/certificate.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/interval_products.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// What a trial sends out, and its residual in the infinite space.
struct MeasuredTrial {
  ComplexVector<Interval> sent;
  ComplexVector<Interval> residual;
  /// Bound the kept harmonics of the residual, and the others.
  Bound head;
  Bound tail;
};

void require_shape(const ComplexVector<Real>& trial, const Interaction& interaction) {
  const auto is_number = [](const Complex<Real>& entry) {
    return mpfr_number_p(raw(entry.re)) != 0 && mpfr_number_p(raw(entry.im)) != 0;
  };
  require_fit(std::ssize(trial) == interaction.size() && std::ranges::all_of(trial, is_number),
              "a trial");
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

ComplexVector<Interval> accept_trial(const ComplexVector<Real>& trial,
                                     const Interaction& interaction) {
  require_shape(trial, interaction);
  return enclose(trial);
}

// An error in row n meets x_n in xᵀr and itself in ‖r‖², so small x_n need few bits there.
RowTolerances graded_tolerance(const Interaction& interaction,
                               const std::vector<ComplexVector<Real>>& trials, Bits amplification,
                               Bits bits) {
  const long rows = bit_length(interaction.size());
  const long coarsest = -(bits + rows + std::clamp(amplification, 0L, bits)) / 2 - 2;
  RowTolerances tolerance = interaction.uniform_tolerance(coarsest);
  for (const ComplexVector<Real>& x : trials) {
    require_shape(x, interaction);
    for (long index = 0; index < interaction.size(); ++index) {
      long& row = tolerance[index / unknowns_per_order(interaction.model())];
      row = std::min(row, -bits - rows - magnitude(x[index]).exponent());
    }
  }
  return tolerance;
}

// With r_i = e_i - (I - TA) y_i:  e_iᵀ G e_j = e_iᵀ A y_j + (A y_i)ᵀ r_j + r_iᵀ G r_j.
Symmetric<WithTruncated<Box>> certify_polarisation(const Interaction& interaction,
                                                   const Response& response,
                                                   const std::vector<ComplexVector<Real>>& trials,
                                                   const Bound& response_norm, Bits bits,
                                                   int threads) {
  require_fit(trials.size() == 2 && interaction.model() == Model::exact, "the number of trials");
  const RowTolerances tolerance =
      graded_tolerance(interaction, trials, response_norm.exponent(),
                       bits + std::max(response.largest().exponent() - 1, 0L));
  const auto measured = parallel_map(2, threads, [&](long i) {
    const ComplexVector<Interval> y = accept_trial(trials[i], interaction);
    MeasuredTrial trial{response * y, {}, {}, {}};
    trial.residual = residual_of(interaction, interaction.source(i), y, trial.sent, tolerance);
    trial.head = magnitude(trial.residual);
    trial.tail = interaction.tail(trial.sent);
    return trial;
  });
  const auto entries = parallel_map(3, threads, [&](long entry) {
    const MeasuredTrial& a = measured[entry / 2];
    const MeasuredTrial& b = measured[(entry + 1) / 2];
    const Box centre = interaction.dipole(b.sent, entry / 2) + sum_of_products(a.sent, b.residual);
    return WithTruncated<Box>{
        widened(centre, hypot(a.head, a.tail) * hypot(b.head, b.tail) * response_norm),
        widened(centre, a.head * b.head * response_norm)};
  });
  return {entries[0], entries[1], entries[2]};
}

}  // namespace cylperm
