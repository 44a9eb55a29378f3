#pragma once

#include <vector>

#include "cylperm/lattice/layout.hpp"

// How many multipole orders a solve will need. A wrong forecast costs another attempt.
namespace cylperm {

/// Roughly what the cylinders do to an image of high order.
struct Reflection {
  /// log |α|.
  double growth = 0;
  /// Between α and the real axis; it matters only where the images grow.
  double angle = 0;

  /// For a contrast |α| of about this size.
  static Reflection of(const Bound& contrast, double angle);
  auto operator<=>(const Reflection&) const = default;
};

/// For each cylinder, the orders that should leave a residual of 2^-bits, as CellDiscretisation
/// counts them.
std::vector<long> forecast_orders(const Layout& layout, Bits bits, const Reflection& reflection);

/// For each of several cylinders, the orders of the residual that should be written out, if the
/// unknowns have these orders and fall to 2^-bits there. Beyond them, the bound on the tail takes
/// over, which does not know that a neighbour's high orders may face another way.
std::vector<long> forecast_checked_orders(const Layout& layout, const std::vector<long>& unknowns,
                                          Bits bits, const Reflection& reflection);

/// As forecast_orders, for one neighbour of one cylinder, counting all orders. The sizes are their
/// radii over their distance.
double forecast_orders(double own_size, double other_size, Bits bits, const Reflection& reflection);

}  // namespace cylperm
