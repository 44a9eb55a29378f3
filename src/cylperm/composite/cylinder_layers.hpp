#pragma once

#include "cylperm/composite/unit_cell.hpp"
#include "cylperm/proof/layers.hpp"

namespace cylperm {

/// A cylinder's materials, at the working precision. `radius` is in the unit of the periods.
/// Throws InputError, naming the input, for one that is not valid.
Layers enclose_layers(const Cylinder& cylinder, const Expression& eps_ex, const Interval& radius);

/// Its mean permittivity along the axis, a sheet's included; empty if that is infinite.
std::optional<Box> axial_permittivity(const Cylinder& cylinder, const Interval& radius);

}  // namespace cylperm
