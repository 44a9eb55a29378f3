#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cylperm/numeric/parameter.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

/// The derivative of the effective permittivity by one input.
struct Derivative : Symmetric<Value> {
  Parameter by;
  /// The cylinder whose input it is, counted from 1; 0 for all together.
  long cylinder = 0;
  /// Empty if the cell has a perfect conductor.
  std::optional<Value> zz = {};
  /// What its digits are counted against, as a decimal.
  std::string scale = {};

  /// As in d_eps_xy_d_radius_3, for the entry "xy".
  std::string name(std::string_view entry) const;
  NamedValues named() const;
};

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
  /// Those that the method asked for.
  std::vector<Derivative> derivatives = {};

  /// Under the names of the command line: eps_xx, eps_xy, eps_yy, eps_zz, lambda, mu, and those of
  /// the derivatives.
  NamedValues named() const;
};

}  // namespace cylperm
