#pragma once

#include "cylperm/lattice/cell.hpp"

namespace cylperm {

/// Encloses a lattice point that is nearest to z, but for ties within the working precision.
Box nearest_lattice_point(const Cell<Interval>& cell, const Box& z);

/// At most the distance of z from every lattice point. For z within a few cells of the origin.
double least_distance(const Cell<Interval>& cell, const Box& z);

}  // namespace cylperm
