#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/settings.hpp"

namespace cylperm {

/// The lattice sums between the cylinders of a cell: E_p(d) = Σ_P (d - P)^-p with d = c_j - c_k.
/// Where d = 0 they leave out P = 0, and E_2 is ℘ + σ.
class PairSums {
 public:
  /// At the working precision, for the powers up to `highest_own` of a cylinder with itself.
  PairSums(const Layout& layout, long highest_own, int threads);

  const EnclosedLayout& layout() const { return layout_; }

  /// (a_j + a_k)^p E_p for p = 2 … highest.
  ComplexVector<Interval> scaled(long j, long k, long highest) const;

 private:
  EnclosedLayout layout_;
  LatticeSums<Interval> sums_;
};

/// Σ t² = 2f² + 2‖W‖² over all eigenvalues of T, to about 2^-bits. The cylinders must not touch.
Interval sum_of_squared_eigenvalues(const Layout& layout, Bits bits, const Settings& settings);

}  // namespace cylperm
