#pragma once

#include "cylperm/lattice/sums.hpp"

namespace cylperm {

/// S_first_k … S_last_k from their definition, with tails cut at 2^-tail_bits. That takes about
/// 2^(tail_bits/first_k) points, so it suits high orders only.
ComplexVector<Interval> direct_sums(const ReducedBasis<Interval>& basis, long first_k, long last_k,
                                    Bits tail_bits);

}  // namespace cylperm
