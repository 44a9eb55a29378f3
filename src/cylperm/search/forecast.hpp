#pragma once

#include <numbers>
#include <vector>

#include "cylperm/lattice/layout.hpp"

// How many multipole orders a solve will need. A wrong forecast costs another attempt.
namespace cylperm {

/// Roughly what the cylinders do to an image of high order.
struct Reflection {
  /// log |α|.
  double growth = 0;
  /// Between α and the real axis; it matters only where the images grow.
  double angle = std::numbers::pi / 2;

  /// For a contrast |α| of about this size.
  static Reflection of(const Bound& contrast, double angle);
  auto operator<=>(const Reflection&) const = default;
};

/// For each cylinder, the orders that should leave a residual of 2^-bits, as CellDiscretisation
/// counts them.
std::vector<long> forecast_orders(const Layout& layout, Bits bits, const Reflection& reflection);

}  // namespace cylperm
