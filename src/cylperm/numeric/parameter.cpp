#include "cylperm/numeric/parameter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {

Parameter parameter_named(std::string_view name) {
  std::string spelled(name);
  std::ranges::replace(spelled, '-', '_');
  const auto* found = std::ranges::find(parameter_names, spelled);
  if (found == parameter_names.end()) {
    throw InputError(fmt::format("there is no derivative by {}; the choices are {}", excerpt(name),
                                 fmt::join(parameter_names, ", ")));
  }
  return static_cast<Parameter>(found - parameter_names.begin());
}

}  // namespace cylperm
