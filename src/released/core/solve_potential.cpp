#include "cylperm/composite/solve_potential.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {

Plan plan_potential(const Problem& problem, Bits goal) {
  Plan plan = problem.plan(2 * goal + problem.inverse_norm().exponent() + 8);
  plan.size.precision -= goal;
  // ζ is summed in a form that cancels close to its poles.
  const Interval& h = problem.array().rough_packing().h;
  if (!exactly_zero(h)) plan.size.precision += 16 - magnitude(h).exponent();
  return plan;
}

template <class T>
Potential<T> solve_potential(const Problem& problem, const MeanField& mean_field,
                             const Plan& plan) {
  const Settings& settings = problem.settings();
  const auto component = [](const Expression& value) {
    return with_context("the mean field", [&] { return enclose(value); });
  };
  const PlaneVector<Interval> mean{component(mean_field.x), component(mean_field.y)};
  const Coupling coupling = problem.array().coupling(Model::exact, plan.size.truncation, settings);
  const Box alpha = problem.materials().alpha;
  const TrialSolver solver(coupling, settings);
  const auto unit_solutions = parallel_map(2, settings.threads, [&](long direction) {
    return enclose(solver.solve(alpha, direction, plan.residual_bits));
  });

  ComplexVector<T> solution;
  for (long index = 0; index < coupling.size(); ++index) {
    solution.push_back(
        from_enclosure<T>(mean.x * unit_solutions[0][index] + mean.y * unit_solutions[1][index]));
  }
  const auto lattice = problem.array().sums(2, plan.size.precision, settings);
  const Packing<Interval>& packing = coupling.packing();
  return {from_enclosure<T>(lattice->cell),
          {{from_enclosure<T>(lattice->sums[1]), from_enclosure<T>(lattice->sums[2])}},
          {from_enclosure<T>(packing.h), from_enclosure<T>(packing.fraction)},
          from_enclosure<T>(alpha),
          {from_enclosure<T>(mean.x), from_enclosure<T>(mean.y)},
          solution};
}

template Potential<Real> solve_potential(const Problem&, const MeanField&, const Plan&);
template Potential<double> solve_potential(const Problem&, const MeanField&, const Plan&);

}  // namespace cylperm
