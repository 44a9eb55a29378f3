#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/settings.hpp"

namespace cylperm {

/// reach^p E_p(d) for p = 2 … highest, where E_p(d) = Σ_P (d - P)^-p and E_2 is ℘ + σ. Where d is
/// exactly 0 they leave out P = 0, and `sums` must reach half the highest power; otherwise S_2.
ComplexVector<Interval> scaled_sums(const ReducedBasis<Interval>& basis,
                                    const LatticeSums<Interval>& sums, const Box& d,
                                    const Interval& reach, long highest);

/// The same for two cylinders, with d = c_j - c_k and the reach a_j + a_k.
ComplexVector<Interval> pair_sums(const EnclosedLayout& layout, const LatticeSums<Interval>& sums,
                                  long j, long k, long highest);

/// Σ t² = 2f² + 2‖W‖² over all eigenvalues of T, to about 2^-bits. The cylinders must not touch.
Interval sum_of_squared_eigenvalues(const Layout& layout, Bits bits, const Settings& settings);

}  // namespace cylperm
