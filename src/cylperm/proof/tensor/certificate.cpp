#include "cylperm/proof/tensor/certificate.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/interval_products.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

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

MeasuredTrial measure_trial(const CutSystem& system, const Trials& trials, long index,
                            DipoleTerms* dipoles, const ComplexVector<Interval>& b,
                            const RowTolerances& tolerance, TailNorms wanted) {
  const Interaction& interaction = system.interaction();
  require_fit(interaction.model() == Model::exact, "a model");
  MeasuredTrial trial{accept_trial(trials.orders.at(index), interaction), {}, {}, {}};
  ComplexVector<Interval> smooth;
  if (dipoles != nullptr) {
    smooth = trial.arriving;
    for (long n = 0; n < interaction.size(); ++n) trial.arriving[n] += dipoles->written(index)[n];
  }
  trial.sent = system.response() * trial.arriving;
  trial.residual = residual_of(interaction, b, trial.arriving, trial.sent, tolerance);
  if (dipoles != nullptr) {
    dipoles->complete(index, smooth, trial);
    return trial;
  }
  trial.tail = {interaction.tail(trial.sent), wanted == TailNorms::both
                                                  ? interaction.weighted_tail(trial.sent)
                                                  : Bound::infinity()};
  return trial;
}

// With r_i = e_i - (I - TA) y_i:  e_iᵀ G e_j = e_iᵀ A y_j + (A y_i)ᵀ r_j + r_iᵀ G r_j.
Symmetric<WithTruncated<Box>> certify_polarisation(const CutSystem& system, const Trials& trials,
                                                   Bits bits, int threads) {
  require_fit(trials.orders.size() == 2, "the number of trials");
  const Interaction& interaction = system.interaction();
  const Bound& norm = system.problem().response_norm();
  bits += std::max(system.response().largest().exponent() - 1, 0L);
  RowTolerances tolerance = graded_tolerance(interaction, trials.orders, norm.exponent(), bits);
  std::optional<DipoleTerms> dipoles;
  if (!trials.dipoles.gaps.empty()) {
    // The solution is at most about the root of ‖G‖ long.
    const Bits finer = bits + std::clamp(norm.exponent(), 0L, bits) / 2;
    dipoles.emplace(system, trials.dipoles, 2, TailNorms::euclidean, finer, threads);
    const RowTolerances for_dipoles = graded_tolerance(
        interaction, {midpoint(dipoles->written(0)), midpoint(dipoles->written(1))},
        norm.exponent(), bits);
    for (std::size_t n = 0; n < tolerance.size(); ++n) {
      tolerance[n] = std::min(tolerance[n], for_dipoles[n]);
    }
  }

  std::array<Bound, 2> heads;
  const auto measured = parallel_map(2, threads, [&](long i) {
    MeasuredTrial trial = measure_trial(system, trials, i, dipoles ? &*dipoles : nullptr,
                                        interaction.source(i), tolerance, TailNorms::euclidean);
    trial.arriving.clear();
    heads[i] = magnitude(trial.residual);
    return trial;
  });
  const auto beyond =
      dipoles ? dipoles->products_beyond(threads) : std::vector(2, ComplexVector<Interval>(2));
  const auto entries = parallel_map(3, threads, [&](long entry) {
    const long i = entry / 2;
    const long j = (entry + 1) / 2;
    const Box centre = interaction.dipole(measured[j].sent, i) +
                       sum_of_products(measured[i].sent, measured[j].residual) + beyond[i][j];
    const auto whole = [&](long k) { return hypot(heads[k], measured[k].tail.euclidean); };
    return WithTruncated<Box>{widened(centre, whole(i) * whole(j) * norm),
                              widened(centre, heads[i] * heads[j] * norm)};
  });
  return {entries[0], entries[1], entries[2]};
}

}  // namespace cylperm
