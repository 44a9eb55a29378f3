#include "cylperm/proof/tensor/tensor.hpp"

namespace cylperm {

NamedValues Tensor::named() const {
  NamedValues values;
  append_entries(values, "eps", *this);
  if (zz) values.push_back({"eps_zz", *zz});
  if (lambda) values.push_back({"lambda", *lambda});
  if (mu) values.push_back({"mu", *mu});
  return values;
}

}  // namespace cylperm
