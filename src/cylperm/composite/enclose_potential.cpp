#include "cylperm/composite/enclose_potential.hpp"

#include "cylperm/composite/solve_potential.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {

Plan plan_enclosed_potential(const Problem& problem, Bits goal) {
  // The bound on a surface exceeds the residual by about the reciprocal of the gap.
  const Bound amplification = reciprocal_bound(1 - 2 * problem.array().rough_packing().h);
  return plan_potential(
      problem, goal + 2 + amplification.exponent() + std::max(problem.contrast().exponent(), 0L));
}

EnclosedPotential enclose_potential(const Problem& problem, const MeanField& mean_field,
                                    const Plan& plan) {
  const Settings& settings = problem.settings();
  const auto mean = with_context("the mean field", [&] {
    return std::array{enclose(mean_field.x), enclose(mean_field.y)};
  });
  const Coupling coupling = problem.array().coupling(Model::exact, plan.size.truncation, settings);
  const Box alpha = problem.materials().alpha;

  const TrialSolver solver(coupling, settings);
  const auto shares = parallel_map(2, settings.threads, [&](long direction) {
    return exactly_zero(mean[direction]) ? ComplexVector<Real>(coupling.size())
                                         : solver.solve(alpha, direction, plan.residual_bits);
  });
  const std::array weights{midpoint(mean[0]), midpoint(mean[1])};
  ComplexVector<Real> trial;
  for (long index = 0; index < coupling.size(); ++index) {
    trial.push_back(weights[0] * shares[0][index] + weights[1] * shares[1][index]);
  }

  settings.report("proving the digits");
  const auto lattice = problem.array().sums(2, plan.size.precision, settings);
  return {lattice->cell,
          {{lattice->sums[1], lattice->sums[2]}},
          coupling.packing(),
          alpha,
          mean[0],
          mean[1],
          certify_solution(coupling, alpha, mean[0], mean[1], trial, problem.inverse_norm(),
                           plan.residual_bits + 2 * bit_length(coupling.size()))};
}

}  // namespace cylperm
