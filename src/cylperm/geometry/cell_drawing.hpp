#pragma once

#include <complex>

#include "cylperm/read/columns/case.hpp"

// A unit cell in doubles, as the parallelogram that its two periods span from the origin. Every
// file is made from this. Nothing here is proven.

namespace cylperm {

using PlanePoint = std::complex<double>;

inline double cross(PlanePoint a, PlanePoint b) { return std::imag(std::conj(a) * b); }

/// A material. Phase 0 is the host, and the others are numbered as they first occur.
struct Phase {
  /// As a decimal; empty if it was not given.
  std::string eps;
  /// Its share of the area.
  double fraction = 0;
};

struct DrawnCylinder {
  std::string name;
  /// Within the cell.
  PlanePoint centre;
  double radius;
  /// The same as `radius` if there is no shell.
  double core_radius;
  int core_phase;
  /// The same as `core_phase` if there is no shell.
  int outer_phase;
  /// Its materials and its interface as decimals, under our names.
  Record inputs;

  bool has_shell() const { return core_radius < radius; }
};

/// A cylinder, moved by whole periods so that it reaches into the cell.
struct CylinderCopy {
  std::size_t cylinder;
  long steps1;
  long steps2;
  PlanePoint centre;
};

struct CellDrawing {
  PlanePoint period1;
  PlanePoint period2;
  std::vector<Phase> phases;
  /// Without those of size 0.
  std::vector<DrawnCylinder> cylinders;
  std::vector<CylinderCopy> copies;

  /// Negative if period2 is clockwise from period1.
  double signed_area() const { return cross(period1, period2); }
  PlanePoint point(double s, double t) const { return s * period1 + t * period2; }
  /// s + it of a point.
  PlanePoint coordinates(PlanePoint z) const {
    return PlanePoint(cross(z, period2), cross(period1, z)) / signed_area();
  }
};

/// A lone cylinder is moved to `centre`, if that is given. Throws InputError as effective_tensor
/// does for cylinders that overlap, and Unreachable for periods so skew that too many copies reach
/// into the cell.
CellDrawing draw_cell(const UnitCell& cell, const std::optional<Expression>& centre = {});

/// The same for a case, which may leave out its materials.
CellDrawing draw_cell(const Case& given, const std::optional<Expression>& centre = {});

}  // namespace cylperm
