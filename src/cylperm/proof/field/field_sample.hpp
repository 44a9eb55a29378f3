#pragma once

#include "cylperm/numeric/expression.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

/// The electric field, averaged over a cell.
struct MeanField {
  Expression x = "1";
  Expression y = "0";
};

enum class Side { inside, outside };

/// The potential, with u(0) = 0, and E = -∇u at a point. The errors are bounds.
struct FieldSample {
  /// The position of the point among those asked for.
  long point;
  /// The point x + iy in decimals.
  Value at;
  Side side;
  bool on_surface;
  Value u;
  Value ex;
  Value ey;

  NamedValues named() const { return {{"u", u}, {"Ex", ex}, {"Ey", ey}}; }
};

}  // namespace cylperm
