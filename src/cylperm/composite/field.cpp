#include "cylperm/composite/field.hpp"

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/composite/reach.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/field/prove_field.hpp"
#include "cylperm/search/plan_dipoles.hpp"

namespace cylperm {
namespace {

void require_field_limits(long points, long digits) {
  limits::require_within("the number of digits", digits, 1, limits::field_digits);
  limits::require_within("the number of points times the digits", points * digits, 0,
                         limits::rows_times_digits);
}

}  // namespace

std::vector<FieldSample> field_at(const Composite& composite, const std::vector<Expression>& points,
                                  const MeanField& mean_field, const Settings& settings) {
  return field_at(to_unit_cell(composite), points, mean_field, settings);
}

std::vector<FieldSample> field_at(const UnitCell& cell, const std::vector<Expression>& points,
                                  const MeanField& mean_field, const Settings& settings) {
  require_field_limits(std::ssize(points), settings.digits);
  const CellProblem problem = with_response_bound(CellProblem(cell), settings);
  FieldProof proof(problem, points, settings.threads);
  const Hardness hardness = hardness_of(problem);
  const auto plan_for = [&](Bits goal) {
    const CellPlan plan = plan_field(problem.layout(), hardness, goal, proof.clearance());
    return with_dipoles(plan, problem, hardness, plan.residual_bits);
  };
  const CellPlan first = plan_within_reach(
      problem.layout(), hardness, [&](long digits) { return plan_for(first_goal(digits)); },
      settings);
  return escalate(settings.digits, [&](Bits goal) {
    const CellPlan plan = goal == first_goal(settings.digits) ? first : plan_for(goal);
    const PrecisionScope scope(std::max(plan.size.precision, Bits{80}) + proof.position_bits());
    return proof.prove(enclose_potential(problem, mean_field, plan, settings), goal, settings);
  });
}

std::vector<Expression> cell_grid(const Lattice& lattice, long count, long digits) {
  limits::require_within("the side of the grid", count, 1, limits::field_grid);
  require_field_limits(count * count, digits);
  // Few digits in the values are no reason to move the points.
  const long written = std::max(digits, Settings().digits);
  const PrecisionScope scope(bits_for_digits(written + 20));
  const Box first = enclose(lattice.period1) / Interval(2 * count);
  const Box second = enclose(lattice.period2) / Interval(2 * count);
  return parallel_map(count * count, 1, [&](long index) {
    const Box point = Interval(2 * (index % count) + 1 - count) * first +
                      Interval(2 * (index / count) + 1 - count) * second;
    return Expression(format_short(point, static_cast<int>(written)));
  });
}

}  // namespace cylperm
