#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

/// The effective permittivity: xx, xy and yy in the plane, and zz along the cylinders.
struct Tensor : Symmetric<Value> {
  /// Empty where it is infinite.
  std::optional<Value> zz;
  /// In the paper's model only.
  std::optional<Value> lambda;
  std::optional<Value> mu;

  /// Whether the errors are bounds, rather than estimates.
  bool proven = true;
  /// The multipole orders that were kept.
  long truncation = 0;
  std::vector<std::string> warnings;

  /// Under the names of the command line: eps_xx, eps_xy, eps_yy, eps_zz, lambda, mu.
  NamedValues named() const;
};

}  // namespace cylperm
