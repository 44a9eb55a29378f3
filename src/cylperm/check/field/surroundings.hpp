#pragma once

#include "cylperm/geometry/cell_drawing.hpp"
#include "cylperm/plot/error_map.hpp"

// Where points lie in a cell, in doubles. No verdict rests on this.

namespace cylperm {

struct Surroundings {
  /// Its position among the drawing's phases.
  int phase = 0;
  bool inside = false;
  /// To the nearest of those that reach into the cell.
  double to_surface;
};

Surroundings surroundings_of(PlanePoint point, const CellDrawing& cell);

/// Those that may cross this square; none if it spans too many cells to draw.
std::vector<ErrorMap::Outline> surfaces_in(PlanePoint lower_left, PlanePoint upper_right,
                                           const CellDrawing& cell);

std::complex<double> approximate(const Expression& number);

}  // namespace cylperm
