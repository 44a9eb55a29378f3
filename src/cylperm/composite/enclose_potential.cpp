#include "cylperm/composite/enclose_potential.hpp"

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {

EnclosedPotential enclose_potential(const CellProblem& problem, const MeanField& mean_field,
                                    const CellPlan& plan, const Settings& settings) {
  const std::array<Box, 2> mean = enclose_mean_field(mean_field);
  const CutOperator cut(problem.layout(), plan.size, settings);
  const CutSystem system(problem, cut);
  const TrialSolver solver(cut, settings);
  const long size = cut.interaction().size();
  const auto shares = parallel_map(2, settings.threads, [&](long direction) {
    return exactly_zero(mean[direction])
               ? Trial(size)
               : solver.solve(system.response(), direction, plan.residual_bits);
  });
  const std::array weights{midpoint(mean[0]), midpoint(mean[1])};
  Trial trial;
  for (long index = 0; index < size; ++index) {
    trial.push_back(weights[0] * shares[0][index] + weights[1] * shares[1][index]);
  }
  return prove_potential(system, mean_field, trial, plan.residual_bits + 2 * bit_length(size),
                         settings);
}

}  // namespace cylperm
