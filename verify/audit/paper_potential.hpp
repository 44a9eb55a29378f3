#pragma once

#include "cylperm/composite/potential.hpp"
#include "cylperm/composite/tensor.hpp"

namespace cylperm::audit {

/// The host's potential exactly as the paper writes it, with ζ(z̄), for E = 1 and ℓ = 1. Its
/// coefficients come from the paper's own equations for c_n and d_n, at the working precision.
class PaperPotential {
 public:
  PaperPotential(const Composite& composite, long truncation);

  const Complex<Real>& c(long n) const { return c_[n]; }
  const Complex<Real>& d(long n) const { return d_[n]; }
  Complex<Real> outside(const Complex<Real>& z) const;

 private:
  Cell<Real> cell_;
  LatticeSums<Real> sums_;
  Real h_;
  ComplexVector<Real> c_;
  ComplexVector<Real> d_;
};

}  // namespace cylperm::audit
