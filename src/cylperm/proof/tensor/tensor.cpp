#include "cylperm/proof/tensor/tensor.hpp"

#include <algorithm>
#include <iterator>

namespace cylperm {

std::string Derivative::name(std::string_view entry) const {
  return "d_eps_" + std::string(entry) + "_d_" + name_of(by) +
         (cylinder > 0 ? '_' + std::to_string(cylinder) : "");
}

NamedValues Derivative::named() const {
  NamedValues values{{name("xx"), xx}, {name("xy"), xy}, {name("yy"), yy}};
  if (zz) values.push_back({name("zz"), *zz});
  return values;
}

NamedValues Tensor::named() const {
  NamedValues values;
  append_entries(values, "eps", *this);
  if (zz) values.push_back({"eps_zz", *zz});
  if (lambda) values.push_back({"lambda", *lambda});
  if (mu) values.push_back({"mu", *mu});
  for (const Derivative& derivative : derivatives) {
    std::ranges::move(derivative.named(), std::back_inserter(values));
  }
  return values;
}

}  // namespace cylperm
