#include "cylperm/composite/tensor.hpp"

#include "cylperm/composite/solve_tensor.hpp"

namespace cylperm {

Tensor effective_tensor(const Composite& composite, const Settings& settings,
                        const Method& method) {
  return effective_tensor(to_unit_cell(composite), settings, method);
}

Tensor effective_tensor(const UnitCell& cell, const Settings& settings, const Method& method) {
  validate_request(settings, method);
  return solve_tensor(prepare(cell, {}, method.model, settings), settings, method);
}

}  // namespace cylperm
