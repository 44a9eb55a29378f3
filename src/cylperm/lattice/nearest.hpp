#pragma once

#include <array>

#include "cylperm/lattice/cell.hpp"
#include "cylperm/lattice/points.hpp"

namespace cylperm {

/// Encloses a lattice point that is nearest to z, but for ties within the working precision.
Box nearest_lattice_point(const Cell<Interval>& cell, const Box& z);

/// The two nearest lattice points of each of the three nearest rows, nearest first, with their
/// distances as doubles give them. A point of any other row is farther than the first of these.
std::array<LatticePoint, 6> nearest_candidates(const Cell<double>& cell, const Complex<double>& z);

/// At most the distance of z from every lattice point. For z within a few cells of the origin.
double least_distance(const Cell<Interval>& cell, const Box& z);

}  // namespace cylperm
