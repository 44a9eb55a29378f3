#pragma once

#include <span>

#include "cylperm/lattice/layout.hpp"

// Bounds on the block of W that leads from cylinder k and all its images to cylinder j
// (docs/error-bounds.md, "Several cylinders"). With s = a_j/d and t = a_k/d, its entries are at
// most
//
//   crowding · B_nm,   B_nm = sqrt(nm) (n+m-1)!/(n! m!) sⁿ t^m,   for n + m ≥ 3.

namespace cylperm {

class PairBounds {
 public:
  PairBounds(const Layout& layout, long j, long k);

  /// Bounds the norm of the entries with n + m > highest, which is at least 2.
  Bound beyond_power(long highest) const;
  /// Bounds the sum of their squares.
  Bound squares_beyond_power(long highest) const;
  /// The least `highest` for which beyond_power is near 2^-bits; at most `limit`.
  long power_for(Bits bits, long limit) const;

  enum class Norm { euclidean, weighted };

  /// Bounds the orders n > kept of the image of a vector whose order m has the length sizes[m - 1].
  Bound tail(long kept, std::span<const Bound> sizes, Norm norm) const;

 private:
  Bound s_;
  Bound t_;
  Bound crowding_;
};

}  // namespace cylperm
