#pragma once

#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/cell/composite.hpp"
#include "cylperm/proof/cell/unit_cell.hpp"
#include "cylperm/proof/field/field_sample.hpp"

namespace cylperm {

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
