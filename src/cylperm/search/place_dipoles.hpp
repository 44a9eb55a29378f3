#pragma once

#include <complex>
#include <vector>

#include "cylperm/search/gap_shape.hpp"

namespace cylperm {

/// Positions for GapPlan with which a gap's images are matched to 2^-bits. `sources` has, for each
/// side, the points at which the smooth part of its vector is singular: in radii from its centre,
/// with the gap towards 1. Each reflection multiplies an image by about exp(growth).
std::vector<double> place_dipoles(const GapShape& shape,
                                  const std::array<std::vector<std::complex<double>>, 2>& sources,
                                  double growth, Bits bits);

}  // namespace cylperm
