#include "cylperm/composite/convergence.hpp"

#include "cylperm/composite/solve_tensor.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/proof/tensor/formulas.hpp"

namespace cylperm {
namespace {

Bound distance(const Tensor& a, const Tensor& b) {
  if (a.xx.to_string() == b.xx.to_string() && a.xy.to_string() == b.xy.to_string() &&
      a.yy.to_string() == b.yy.to_string()) {
    return {};
  }
  const Symmetric<Box> left = enclose_digits(a);
  const Symmetric<Box> right = enclose_digits(b);
  return scale_of(Symmetric<Box>{left.xx - right.xx, left.xy - right.xy, left.yy - right.yy});
}

const std::string& largest_error(const Tensor& tensor) {
  return std::ranges::max(tensor.entries(), {}, [](const Value* value) { return error_of(*value); })
      ->error;
}

/// 1, 2, 3, 4, 6, 8, 12, 16, …
long next_truncation(long truncation) {
  return truncation + (1L << std::max(bit_length(truncation) - 2, 0L));
}

}  // namespace

std::vector<ConvergenceStep> convergence(const Composite& composite, const Settings& settings,
                                         Model model) {
  return convergence(to_unit_cell(composite), settings, model);
}

std::vector<ConvergenceStep> convergence(const UnitCell& cell, const Settings& settings,
                                         Model model) {
  validate_request(settings, {model});
  const CellProblem problem = prepare(cell, {}, model, settings);
  const auto solve_at = [&](std::optional<long> truncation) {
    return solve_tensor(problem, settings, {model, truncation}, Expansion::orders);
  };
  const Tensor converged = solve_at({});
  const PrecisionScope scope(first_goal(settings.digits) + 64);
  const Bound scale = scale_of(enclose_digits(converged));
  const auto digits_within = [&](const Bound& error) {
    return error.is_zero() ? static_cast<double>(settings.digits)
                           : std::max(scale.log10() - error.log10(), 0.0);
  };

  std::vector<ConvergenceStep> steps;
  for (long truncation = 1;; truncation = next_truncation(truncation)) {
    const bool last =
        truncation >= converged.truncation ||
        (!steps.empty() && steps.back().digits >= static_cast<double>(settings.digits));
    ConvergenceStep step{last ? converged : solve_at(truncation), {}, {}, 0, {}};
    step.tensor.warnings = converged.warnings;
    step.bound = largest_error(step.tensor);
    step.digits = digits_within(magnitude(enclose_decimal(step.bound)));
    if (!steps.empty()) step.change = format_bound(distance(step.tensor, steps.back().tensor));
    if (const Bound miss = distance(step.tensor, converged); !miss.is_zero()) {
      step.observed_digits = digits_within(miss);
    }
    steps.push_back(std::move(step));
    if (last) return steps;
  }
}

}  // namespace cylperm
