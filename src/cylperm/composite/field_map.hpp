#pragma once

#include <array>
#include <complex>

#include "cylperm/composite/field.hpp"

namespace cylperm {

/// The field over a rectangle around the origin's reduced cell, to the accuracy of a picture.
/// Lengths are in units of the shortest lattice vector.
struct FieldMap {
  /// Half the rectangle's width and height.
  std::complex<double> extent;
  long columns = 0;
  long rows = 0;
  /// |E| over the size of the mean field, and Re u; row by row from the bottom, edges included.
  std::vector<double> strength;
  std::vector<double> potential;

  double radius = 0;
  std::vector<std::complex<double>> centres;
  std::array<std::complex<double>, 4> cell_corners;
  /// For each of the centres; a coated cylinder has two. Where this is empty, all have `radius`.
  std::vector<double> radii = {};
};

/// `resolution` is the number of points along the longer side.
FieldMap field_map(const Composite& composite, const MeanField& mean_field, long resolution,
                   const Settings& settings = {});

FieldMap field_map(const UnitCell& cell, const MeanField& mean_field, long resolution,
                   const Settings& settings = {});

}  // namespace cylperm
