#pragma once

#include "cylperm/proof/cell/layers.hpp"
#include "cylperm/proof/cell/unit_cell.hpp"

namespace cylperm {

Box enclose_host(const UnitCell& cell);

/// Whether a finite shell is dropped that has no area, fills the cylinder, or is like its core.
enum class Simplified { yes, no };

/// A cylinder's materials, at the working precision. `radius` is in the unit of the periods, and
/// matters only to an interface. Throws InputError, naming the input, for one that is not valid.
Layers enclose_layers(const Cylinder& cylinder, Box host, const Interval& radius,
                      Simplified simplified = Simplified::yes);

/// Whether it has a coating whose core ratio is 1.
bool has_flat_shell(const Cylinder& cylinder);

/// Whether all cylinders are solid, and their permittivities are written alike.
bool has_one_solid_material(const UnitCell& cell);

}  // namespace cylperm
