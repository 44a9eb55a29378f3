#pragma once

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

/// A lattice in a reduced basis, in units of its shortest vector ℓ, and in the user's orientation.
/// τ = second/first has |Re τ| ≤ 0.51, |τ| ≥ 0.99 and Im τ > 0.
template <class T>
struct Cell {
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
Cell<Interval> enclose_cell(const Lattice& lattice);

template <class T>
Cell<T> from_enclosure(const Cell<Interval>& cell) {
  return {from_enclosure<T>(cell.first), from_enclosure<T>(cell.second),
          from_enclosure<T>(cell.area), from_enclosure<T>(cell.ell)};
}

/// The reduced cell at the precision that new Ts have.
template <class T>
Cell<T> reduce(const Lattice& lattice) {
  const PrecisionScope scope(working_bits<T>());
  return from_enclosure<T>(enclose_cell(lattice));
}

}  // namespace cylperm
