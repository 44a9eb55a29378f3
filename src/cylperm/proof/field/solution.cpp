#include "cylperm/proof/field/solution.hpp"

#include "cylperm/numeric/contract.hpp"

namespace cylperm {

// The error is δ = r + TGr, in which T damps the order n by κⁿ.
EnclosedSolution certify_solution(const CutSystem& system, const std::array<Box, 2>& mean_field,
                                  const Trials& trial, Bits bits, int threads) {
  require_fit(trial.orders.size() == 1, "the number of trials");
  const Interaction& interaction = system.interaction();
  EnclosedSolution solution{std::vector<ComplexVector<Interval>>(interaction.runs().size()), {}};
  const Bound mean = hypot(magnitude(mean_field[0]), magnitude(mean_field[1]));
  if (mean.is_zero()) return solution;

  bits -= mean.exponent();
  std::optional<DipoleTerms> dipoles;
  if (!trial.dipoles.gaps.empty()) {
    dipoles.emplace(system, trial.dipoles, 1, TailNorms::both, bits, threads);
    solution.dipole_precision = std::max(trial.dipoles.precision, working_bits<Interval>());
    const PrecisionScope scope(solution.dipole_precision);
    solution.dipoles = dipoles->lines();
  }
  const auto [y, sent, residual, tail] =
      measure_trial(system, trial, 0, dipoles ? &*dipoles : nullptr, interaction.source(mean_field),
                    interaction.uniform_tolerance(-bits), TailNorms::both);

  Bound weighted_residual = tail.weighted;
  for (std::size_t j = 0; j < interaction.runs().size(); ++j) {
    const OrderRun& run = interaction.runs()[j];
    solution.harmonics[j].resize(2 * run.order(run.count - 1));
    for (long index = 0; index < run.count; ++index) {
      const long at = 2 * (run.first + index);
      const long n = run.order(index);
      solution.harmonics[j][2 * n - 2] = y[at];
      solution.harmonics[j][2 * n - 1] = y[at + 1];
      weighted_residual += sqrt(Bound(static_cast<double>(n))) *
                           hypot(magnitude(residual[at]), magnitude(residual[at + 1]));
    }
  }

  const Bound residual_norm = hypot(magnitude(residual), tail.euclidean);
  const Interval& closeness = system.problem().layout().closeness();
  const Interval damping = closeness * closeness;
  const Bound returned = magnitude(damping) * system.problem().response_norm() * residual_norm;
  const Bound on_a_surface =
      returned.is_zero() ? returned : returned * reciprocal_bound(1 - damping);
  solution.error = {residual_norm + returned, weighted_residual + on_a_surface};
  return solution;
}

}  // namespace cylperm
