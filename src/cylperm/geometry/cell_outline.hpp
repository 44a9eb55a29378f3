#pragma once

#include <array>

#include "cylperm/geometry/cell_drawing.hpp"

// The cell cut along its circles into faces of one phase each, as a mesher needs it. Opposite sides
// are cut at the same places.

namespace cylperm {

struct OutlineCurve {
  std::size_t from;
  std::size_t to;
  /// Of an arc, which runs anticlockwise through less than a half turn.
  std::optional<std::size_t> circle = {};
};

struct OutlineCircle {
  PlanePoint centre;
  double radius;
  std::size_t cylinder;
  bool is_core;
};

struct DirectedCurve {
  std::size_t curve;
  bool forward;
};

struct OutlineFace {
  int phase;
  /// The outer one, and then those of its holes. The face lies to their left.
  std::vector<std::vector<DirectedCurve>> loops;
};

struct CellOutline {
  /// The first is the origin.
  std::vector<PlanePoint> vertices;
  std::vector<OutlineCircle> circles;
  std::vector<OutlineCurve> curves;
  /// The straight curves along period1 from the origin, those opposite them, and the same for
  /// period2. Each runs in its period's direction.
  std::array<std::vector<std::size_t>, 4> sides;
  std::vector<OutlineFace> faces;
};

/// What comes within 1e-9 of the cell's size of touching is taken to touch.
CellOutline outline_of(const CellDrawing& drawing);

}  // namespace cylperm
