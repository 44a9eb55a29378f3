#pragma once

#include <span>

#include "cylperm/numeric/disc.hpp"

namespace cylperm {

/// The square of a power series whose coefficients come one at a time, each perhaps from the square
/// so far.
///
/// With B a power of two, the products of the block [B, 2B) with a later block [jB, (j+1)B) are not
/// needed before the power (j+1)B. So they are taken in one long multiplication as soon as that
/// block is complete, which makes the whole nearly linear (van der Hoeven's relaxed product).
class RunningSquare {
 public:
  /// For `length` coefficients, at the working precision.
  RunningSquare(long length, int threads) : length_(length), threads_(threads), partial_(length) {}

  void append(Disc coefficient);

  /// That of the square at this power, which must be below the number appended.
  Disc at(long power) const;

 private:
  /// Smaller blocks are faster term by term.
  static constexpr long least_block = 8;

  long length_;
  int threads_;
  std::vector<Disc> coefficients_;
  /// The products of two coefficients from least_block on.
  std::vector<Disc> partial_;
};

}  // namespace cylperm
