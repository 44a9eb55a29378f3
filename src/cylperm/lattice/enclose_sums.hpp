#pragma once

#include "cylperm/lattice/constants.hpp"
#include "cylperm/lattice/sums.hpp"

namespace cylperm {

/// A lattice's cell and sums, each enclosed to about 2^-bits.
struct EnclosedSums {
  ReducedBasis<Interval> cell;
  LatticeSums<Interval> sums;
  Bits bits;

  bool covers(long max_k, Bits needed) const { return sums.max_k() >= max_k && bits >= needed; }
};

/// Encloses S_1 … S_max_k to about 2^-bits.
EnclosedSums enclose_sums(const Lattice& lattice, long max_k, Bits bits, int threads,
                          SumMethod method = SumMethod::automatic);

}  // namespace cylperm
