#pragma once

#include <cstdint>

#include "cylperm/geometry/cell_drawing.hpp"

namespace cylperm {

enum class PixelContent {
  /// That of the pixel's centre. A centre on a surface is outside it.
  phase,
  /// The share of the pixel's area that each phase has.
  area_fractions
};

/// Pixel [i, j] is the parallelogram around ((i + ½) period1 + (j + ½) period2)/N.
struct CellImage {
  long side;
  /// At i N + j. Empty in an image of area fractions.
  std::vector<std::int32_t> phases = {};
  /// Phase k at (i N + j) P + k, for P phases. Empty in an image of phases.
  std::vector<double> area_fractions = {};

  /// The share of the image that each phase has.
  std::vector<double> shares = {};
  /// Pairs of cylinders, by their position in the drawing, whose pixels meet at an edge or a
  /// corner, or that share a pixel of area fractions. A cylinder may be joined to its own copy.
  std::vector<std::pair<std::size_t, std::size_t>> joined = {};
  /// Cylinders that have no pixel.
  std::vector<std::size_t> lost = {};
  /// Cylinders whose core meets the host, at an edge or a corner.
  std::vector<std::size_t> uncovered = {};
};

/// Throws Unreachable past the limits.
CellImage image_of(const CellDrawing& drawing, long side, PixelContent content);

}  // namespace cylperm
