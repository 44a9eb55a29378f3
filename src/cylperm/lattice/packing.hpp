#pragma once

#include "cylperm/lattice/geometry.hpp"
#include "cylperm/lattice/reduced_basis.hpp"

namespace cylperm {

/// The size of the cylinders, relative to their lattice.
template <class T>
struct Packing {
  /// a/ℓ, below 1/2.
  T h;
  /// πa²/A.
  T fraction;
};

/// Accurate to the working precision. Throws InputError for cylinders that touch or overlap, and
/// Unreachable for a gap below the limit.
Packing<Interval> enclose_packing(const Geometry& geometry);

/// The packing at the precision that new Ts have.
template <class T>
Packing<T> packing_of(const Geometry& geometry) {
  const PrecisionScope scope(working_bits<T>());
  const Packing<Interval> packing = enclose_packing(geometry);
  return {from_enclosure<T>(packing.h), from_enclosure<T>(packing.fraction)};
}

}  // namespace cylperm
