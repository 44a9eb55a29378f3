#pragma once

#include "cylperm/composite/composite.hpp"
#include "cylperm/composite/unit_cell.hpp"
#include "cylperm/numeric/settings.hpp"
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

/// One sample for each point x + iy, in order; for a point on a cylinder's surface two, the outer
/// side first. Throws InputError or Unreachable.
std::vector<FieldSample> field_at(const Composite& composite, const std::vector<Expression>& points,
                                  const MeanField& mean_field = {}, const Settings& settings = {});

/// The same for any cell. The surface of a core has two samples as well, and a shell is inside.
/// Where a surface runs through the origin, u is 0 on its outer side.
std::vector<FieldSample> field_at(const UnitCell& cell, const std::vector<Expression>& points,
                                  const MeanField& mean_field = {}, const Settings& settings = {});

/// The centres of the count × count parts of the cell that the periods span around the origin, as
/// decimals of this many digits, and of at least 30.
std::vector<Expression> cell_grid(const Lattice& lattice, long count,
                                  long digits = Settings().digits);

}  // namespace cylperm
