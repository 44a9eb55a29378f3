#pragma once

#include <array>
#include <optional>

#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/reduced_basis.hpp"

namespace cylperm {

/// Encloses a lattice point that is nearest to z, but for ties within the working precision.
Box nearest_lattice_point(const ReducedBasis<Interval>& basis, const Box& z);

/// The two nearest lattice points of each of the three nearest rows, nearest first, with their
/// distances as doubles give them. A point of any other row is farther than the first of these.
std::array<LatticePoint, 6> nearest_candidates(const ReducedBasis<double>& basis,
                                               const Complex<double>& z);

/// Encloses the distance of z from the nearest lattice point, ties included.
Interval distance_to_lattice(const ReducedBasis<Interval>& basis, const Box& z);

/// For a z that lies within `radius` of some lattice point: that point. Empty if the working
/// precision cannot tell which it is.
std::optional<Box> lattice_point_within(const ReducedBasis<Interval>& basis, const Box& z,
                                        const Interval& radius);

/// At most the distance of z from every lattice point. For z within a few cells of the origin.
double least_distance(const ReducedBasis<Interval>& basis, const Box& z);

}  // namespace cylperm
