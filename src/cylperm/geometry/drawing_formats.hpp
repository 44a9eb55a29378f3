#pragma once

#include "cylperm/geometry/cell_drawing.hpp"

// The text of a drawing in each format that keeps its circles (docs/geometry.md).

namespace cylperm {

std::string to_gmsh(const CellDrawing& drawing);

/// As --cylinders reads it.
std::string to_cylinder_list(const CellDrawing& drawing);

std::string to_svg(const CellDrawing& drawing);

}  // namespace cylperm
