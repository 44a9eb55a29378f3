#include "cylperm/composite/enclose_potential.hpp"

#include "cylperm/search/workbench.hpp"

namespace cylperm {

EnclosedPotential enclose_potential(const CellProblem& problem, const MeanField& mean_field,
                                    const CellPlan& plan, const Settings& settings) {
  const Workbench bench(problem.layout(), plan, settings, Model::exact);
  const CutSystem system(problem, bench.cut);
  return prove_potential(system, mean_field, bench.solve(system, {enclose_mean_field(mean_field)}),
                         plan.residual_bits + 2 * bit_length(system.interaction().size()),
                         settings);
}

}  // namespace cylperm
