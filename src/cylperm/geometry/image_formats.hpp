#pragma once

#include "cylperm/geometry/cell_image.hpp"

// The bytes of an image in each format (docs/geometry.md).

namespace cylperm {

std::string to_npy(const CellImage& image);

/// These two hold one number a pixel, and throw InputError for the area fractions of several
/// materials.
std::string to_png(const CellImage& image);
std::string to_plain_text(const CellImage& image);

std::string to_vtk(const CellImage& image, const CellDrawing& drawing);

}  // namespace cylperm
