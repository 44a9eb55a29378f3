#pragma once

#include "cylperm/composite/tensor.hpp"
#include "cylperm/lattice/reduced_basis.hpp"
#include "cylperm/proof/field/harmonics.hpp"

namespace cylperm::audit {

/// The host's potential exactly as the paper writes it, with ζ(z̄), for E = 1 and ℓ = 1. Its
/// coefficients solve the paper's own infinite system for c_n and d_n, and are enclosed.
class PaperPotential {
 public:
  /// Works at the working precision.
  PaperPotential(const Composite& composite, const Settings& settings);

  Box c(long n) const { return c_.enclosure(2 * n + 1); }
  Box d(long n) const { return d_.enclosure(2 * n + 1); }

  /// Where both z and its conjugate lie in the host.
  Box outside(const Box& z) const;

 private:
  ReducedBasis<Interval> basis_;
  LatticeSums<Interval> sums_;
  Interval h_;
  Coefficients c_;
  Coefficients d_;
};

}  // namespace cylperm::audit
