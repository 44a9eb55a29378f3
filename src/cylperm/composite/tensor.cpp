#include "cylperm/composite/tensor.hpp"

#include "cylperm/composite/solve.hpp"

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

}  // namespace cylperm
