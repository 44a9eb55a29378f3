#pragma once

#include "cylperm/lattice/reduced_basis.hpp"
#include "cylperm/numeric/symmetric.hpp"

namespace cylperm {

/// S_k = Σ′ (ℓ/P)^2k for k = 2 … max_k. S_1 is ℓ²σ, where the dipole sum σ makes
/// ζ(z) - σz - (π/A) conj(z) periodic.
template <class T>
struct LatticeSums {
  /// S_1 first.
  ComplexVector<T> values;

  long max_k() const { return std::ssize(values); }
  const Complex<T>& operator[](long k) const { return values[k - 1]; }
};

/// η = ζ(w/2) = (σw + (π/A) conj(w))/2 for a full period w, both in the user's unit.
template <class T>
Complex<T> eta(const ReducedBasis<T>& basis, const LatticeSums<T>& sums, const Complex<T>& period) {
  return (sums[1] * period + T(pi<T>() / basis.area) * conj(period)) / T(2 * basis.ell * basis.ell);
}

/// Ψ = (π/2) I + (A/2) [Re σ, -Im σ; -Im σ, -Re σ].
template <class T>
Symmetric<T> psi(const ReducedBasis<T>& basis, const LatticeSums<T>& sums) {
  const T isotropic = pi<T>() / 2;
  const Complex<T> anisotropic = T(basis.area / 2) * sums[1];
  return {isotropic + anisotropic.re, -anisotropic.im, isotropic - anisotropic.re};
}

}  // namespace cylperm
