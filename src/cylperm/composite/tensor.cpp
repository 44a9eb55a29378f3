#include "cylperm/composite/tensor.hpp"

#include "cylperm/composite/solve.hpp"
#include "cylperm/composite/solve_cell.hpp"

namespace cylperm {

NamedValues Tensor::named() const {
  NamedValues values;
  append_entries(values, "eps", *this);
  if (zz) values.push_back({"eps_zz", *zz});
  if (lambda) values.push_back({"lambda", *lambda});
  if (mu) values.push_back({"mu", *mu});
  return values;
}

Tensor effective_tensor(const Composite& composite, const Settings& settings,
                        const Method& method) {
  validate_request(settings, method);
  return solve(Problem(composite, method.model, settings), method);
}

Tensor effective_tensor(const UnitCell& cell, const Settings& settings, const Method& method) {
  if (const std::optional<Composite> composite = as_composite(cell)) {
    return effective_tensor(*composite, settings, method);
  }
  validate_request(settings, method);
  require_exact_model(method);
  const CellProblem problem(cell, settings);
  std::optional<Tensor> tensor = method.truncation ? std::nullopt : solve_by_dipoles(problem);
  return tensor ? std::move(*tensor) : solve(problem, method.truncation);
}

}  // namespace cylperm
