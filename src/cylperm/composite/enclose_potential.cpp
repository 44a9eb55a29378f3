#include "cylperm/composite/enclose_potential.hpp"

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {
namespace {

EnclosedSolution solution_of(const CellProblem& problem, const std::array<Box, 2>& mean,
                             const CellPlan& plan) {
  const Settings& settings = problem.settings();
  const auto interaction = discretise(problem.layout(), plan.size, settings);
  const Response response = problem.response(*interaction);
  const TrialSolver solver(*interaction, settings,
                           from_enclosure<double>(problem.layout().rough().cell));
  const auto shares = parallel_map(2, settings.threads, [&](long direction) {
    return exactly_zero(mean[direction]) ? ComplexVector<Real>(interaction->size())
                                         : solver.solve(response, direction, plan.residual_bits);
  });
  const std::array weights{midpoint(mean[0]), midpoint(mean[1])};
  ComplexVector<Real> trial;
  for (long index = 0; index < interaction->size(); ++index) {
    trial.push_back(weights[0] * shares[0][index] + weights[1] * shares[1][index]);
  }

  settings.report("proving the digits");
  return certify_solution(*interaction, response, mean[0], mean[1], trial,
                          {problem.response_norm(), problem.layout().closeness()},
                          plan.residual_bits + 2 * bit_length(interaction->size()));
}

}  // namespace

EnclosedPotential enclose_potential(const CellProblem& problem, const MeanField& mean_field,
                                    const CellPlan& plan) {
  const auto mean = with_context("the mean field", [&] {
    return std::array{enclose(mean_field.x), enclose(mean_field.y)};
  });
  const Layout& layout = problem.layout();
  const EnclosedSolution solution =
      layout.size() == 0 ? EnclosedSolution() : solution_of(problem, mean, plan);
  const long max_k = layout.size() > 1 ? std::max(plan.size.truncation() / 2, 2L) : 2;
  return {
      layout.enclose(),
      enclose_sums(layout.lattice(), max_k, working_bits<Interval>(), problem.settings().threads)
          .sums,
      problem.layers(),
      problem.ranges(),
      mean[0],
      mean[1],
      solution};
}

}  // namespace cylperm
