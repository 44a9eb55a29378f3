#include "cylperm/composite/solve.hpp"

#include <fmt/format.h>

#include "cylperm/composite/formulas.hpp"
#include "cylperm/composite/round_tensor.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

/// Names the digits that the limits do allow, before any work is done.
void require_reachable(const Problem& problem) {
  const auto size_for = [&](long digits) { return problem.plan(first_goal(digits)).size; };
  long digits = problem.settings().digits;
  try {
    require_within_limits(size_for(digits));
  } catch (const Unreachable& limit) {
    while (digits > 0 && !size_for(digits).within_limits()) digits = digits * 9 / 10;
    throw Unreachable(fmt::format("{}; about {} digits are within reach", limit.what(), digits));
  }
}

Attempt<Tensor> rounded(const Problem& problem, const BoxedTensor& shown,
                        const BoxedTensor& truth) {
  const Interval fraction = enclose_packing(problem.array().geometry()).fraction;
  return round_tensor(shown, truth, {problem.composite(), problem.materials(), fraction},
                      problem.settings().digits);
}

Tensor solve_system(const Problem& problem, std::optional<long> truncation) {
  if (!truncation) require_reachable(problem);
  return escalate(problem.settings().digits, [&](Bits goal) {
    Plan plan = problem.plan(goal);
    plan.size.truncation = truncation.value_or(plan.size.truncation);
    const PrecisionScope scope(plan.size.precision);
    const WithTruncated<BoxedTensor> enclosure = enclose_tensor(problem, plan, goal);
    Attempt<Tensor> attempt =
        rounded(problem, truncation ? enclosure.truncated : enclosure.infinite, enclosure.infinite);
    attempt.result.truncation = plan.size.truncation;
    return attempt;
  });
}

/// The infinite system, just finely enough to tell how far `approximation` is from it.
BoxedTensor truth_near(const Problem& problem, const BoxedTensor& approximation,
                       Bits highest_goal) {
  for (Bits goal = 32;; goal = std::min(2 * goal, highest_goal)) {
    Plan plan = problem.plan(goal);
    const bool affordable = plan.size.within_limits();
    // Any truncation gives a bound, if a wide one.
    if (!affordable) plan.size.truncation = limits::truncation / 100;
    const PrecisionScope scope(plan.size.precision);
    BoxedTensor truth = enclose_tensor(problem, plan, goal).infinite;
    const Box distance = truth.eps.xx - approximation.eps.xx;
    if (!affordable || goal >= highest_goal || accurate_to(distance, 6)) return truth;
  }
}

Tensor sum_series(const Problem& problem, long order) {
  return escalate(problem.settings().digits, [&](Bits goal) {
    const PrecisionScope scope(goal + 32 + order);
    const BoxedTensor series = enclose_series_tensor(problem, order);
    return rounded(problem, series, truth_near(problem, series, goal));
  });
}

bool has_mirror_along_x(const Problem& problem) {
  // S_2 and S_3 fix the lattice.
  const auto lattice =
      problem.array().sums(3, first_goal(problem.settings().digits), problem.settings());
  return contains_zero(lattice->sums[2].im) && contains_zero(lattice->sums[3].im);
}

}  // namespace

void validate_request(const Settings& settings, const Method& method) {
  limits::require_within("the number of digits", settings.digits, 1, limits::tensor_digits);
  if (method.truncation) {
    limits::require_within("the truncation", *method.truncation, 1, limits::truncation);
  }
  if (!method.order) return;
  if (method.model != Model::paper) {
    throw InputError("an order of the series needs the paper's model (--model paper)");
  }
  if (method.truncation) throw InputError("give a truncation or an order of the series, not both");
  limits::require_within("the order of the series", *method.order, 0, limits::numeric_series_order);
}

Tensor solve(const Problem& problem, const Method& method) {
  Tensor tensor =
      method.order ? sum_series(problem, *method.order) : solve_system(problem, method.truncation);
  tensor.proven = problem.provable();
  if (method.model == Model::paper && !has_mirror_along_x(problem)) {
    tensor.warnings.emplace_back(
        "the paper's model is not physical on this lattice, which has no mirror line along x; "
        "the exact model holds for every lattice");
  }
  if (method.order || method.truncation) {
    tensor.warnings.push_back(fmt::format(
        "the digits are those of the {}; each error is the distance from the infinite system",
        method.order ? "series as cut" : "truncated system"));
  }
  return tensor;
}

}  // namespace cylperm
