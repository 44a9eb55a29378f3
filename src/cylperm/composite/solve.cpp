#include "cylperm/composite/solve.hpp"

#include <fmt/format.h>

#include "cylperm/composite/formulas.hpp"
#include "cylperm/composite/round_tensor.hpp"
#include "cylperm/composite/solve_cell.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

Attempt<Tensor> rounded(const Problem& problem, const BoxedTensor& shown,
                        const BoxedTensor& truth) {
  const Interval fraction = enclose_packing(problem.array().geometry()).fraction;
  return round_tensor(shown, truth, {problem.composite(), problem.materials(), fraction},
                      problem.settings().digits);
}

/// As a cell, if its gaps are narrow enough for dipoles to be worth a thought.
std::optional<CellProblem> in_narrow_gaps(const Problem& problem) {
  constexpr long few_orders = 2'000;
  if (problem.model() != Model::exact || !(problem.contrast() < Bound(1.01)) ||
      problem.plan(first_goal(problem.settings().digits)).size.truncation <= few_orders) {
    return std::nullopt;
  }
  return std::make_optional<CellProblem>(to_unit_cell(problem.composite()), problem.settings());
}

Tensor solve_system(const Problem& problem, std::optional<long> truncation) {
  if (!truncation) {
    require_reachable(problem.settings().digits, [&](long digits) {
      if (digits < problem.settings().digits) {
        const std::optional<CellProblem> cell = in_narrow_gaps(problem);
        if (cell && dipoles_reach(*cell, digits)) return;
      }
      require_within_limits(problem.plan(first_goal(digits)).size);
    });
  }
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

void require_reachable(long digits, const std::function<void(long)>& require_within) {
  const auto refusal = [&] { return failure_of([&] { require_within(digits); }); };
  const std::optional<Failure> limit = refusal();
  if (!limit) return;
  while (digits > 0 && refusal()) digits = digits * (digits > 20 ? 7 : 9) / 10;
  throw Unreachable(fmt::format("{}; about {} digits are within reach", limit->message, digits));
}

std::string approximation_warning(std::string_view approximation) {
  return fmt::format(
      "the digits are those of the {}; each error is the distance from the infinite system",
      approximation);
}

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
  if (const auto cell = method.truncation ? std::nullopt : in_narrow_gaps(problem)) {
    if (auto tensor = solve_by_dipoles(*cell)) return std::move(*tensor);
  }
  return solve_by_multipoles(problem, method);
}

Tensor solve_by_multipoles(const Problem& problem, const Method& method) {
  Tensor tensor =
      method.order ? sum_series(problem, *method.order) : solve_system(problem, method.truncation);
  tensor.proven = problem.provable();
  if (method.model == Model::paper && !has_mirror_along_x(problem)) {
    tensor.warnings.emplace_back(
        "the paper's model is not physical on this lattice, which has no mirror line along x; "
        "the exact model holds for every lattice");
  }
  if (method.order || method.truncation) {
    tensor.warnings.push_back(
        approximation_warning(method.order ? "series as cut" : "truncated system"));
  }
  return tensor;
}

}  // namespace cylperm
