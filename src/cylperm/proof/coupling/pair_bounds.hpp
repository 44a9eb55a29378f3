#pragma once

#include <span>

#include "cylperm/lattice/layout.hpp"

// Bounds on the block of W that leads from cylinder k and all its images to cylinder j
// (docs/proofs/operator.md, "Bounds for a pair"). With s = a_j/d and t = a_k/d, its entries are at
// most
//
//   crowding · B_nm,   B_nm = sqrt(nm) (n+m-1)!/(n! m!) sⁿ t^m,   for n + m ≥ 3.

namespace cylperm {

class PairBounds {
 public:
  PairBounds(const Layout& layout, long j, long k);
  PairBounds(const Bound& s, const Bound& t, const Bound& crowding)
      : s_(s), t_(t), crowding_(crowding) {}

  /// Bounds the norm of the entries with n + m > highest, which is at least 2.
  Bound beyond_power(long highest) const;
  /// Bounds the sum of their squares.
  Bound squares_beyond_power(long highest) const;
  /// The least `highest` for which beyond_power is near 2^-bits; at most `limit`.
  long power_for(Bits bits, long limit) const;

  enum class Norm { euclidean, weighted };

  /// Bounds the orders n > kept of the image of a vector whose order m has the length sizes[m - 1].
  Bound tail(long kept, std::span<const Bound> sizes, Norm norm) const;
  /// The same from the vector's norm alone, which is quick, and enough for a far pair.
  Bound rough_tail(long kept, const Bound& size, Norm norm) const;

 private:
  Bound s_;
  Bound t_;
  Bound crowding_;
};

/// Bounds Σ (distance/|z - P|)^p for p ≥ 3, over the lattice points at least that far from any z.
Bound crowding_beyond(double distance);

/// For each cylinder j, bounds the orders above kept[j] of Wx. The order m of cylinder k has the
/// length sizes[k][m - 1] in x.
std::vector<Bound> image_tails(const Layout& layout, const std::vector<std::vector<Bound>>& sizes,
                               const std::vector<long>& kept, PairBounds::Norm norm);

}  // namespace cylperm
