#pragma once

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

/// A lattice in a reduced basis, in units of its shortest vector ℓ, and in the user's orientation.
/// τ = second/first has |Re τ| ≤ 0.51, |τ| ≥ 0.99 and Im τ > 0.
template <class T>
struct ReducedBasis {
  Complex<T> first;
  Complex<T> second;
  /// In units of ℓ².
  T area;
  /// ℓ, in the user's unit.
  T ell;

  Complex<T> tau() const { return second / first; }
  Complex<T> point(long m, long n) const {
    return from_integer<T>(m) * first + from_integer<T>(n) * second;
  }
};

/// Reduces the basis, accurate to the working precision. Throws InputError for collinear periods
/// and Unreachable for a cell past the limit on aspect.
ReducedBasis<Interval> enclose_basis(const Lattice& lattice);

template <class T>
ReducedBasis<T> from_enclosure(const ReducedBasis<Interval>& basis) {
  return {from_enclosure<T>(basis.first), from_enclosure<T>(basis.second),
          from_enclosure<T>(basis.area), from_enclosure<T>(basis.ell)};
}

/// The reduced basis at the precision that new Ts have.
template <class T>
ReducedBasis<T> reduce(const Lattice& lattice) {
  const PrecisionScope scope(working_bits<T>());
  return from_enclosure<T>(enclose_basis(lattice));
}

// Released names. They cannot stand in src/released, as every header of sums has declared them.
template <class T>
using Cell = ReducedBasis<T>;
inline ReducedBasis<Interval> enclose_cell(const Lattice& lattice) {
  return enclose_basis(lattice);
}

}  // namespace cylperm
