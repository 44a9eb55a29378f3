#pragma once

#include "cylperm/numeric/scalar.hpp"
#include "cylperm/numeric/symmetric.hpp"

// From the solved system to the permittivity tensor.
namespace cylperm {

/// What the closed formulas need to know of a composite.
template <class T>
struct Mixture {
  Complex<T> eps_ex;
  Complex<T> alpha;
  T fraction;
};

/// ε*_ij = ε_ex (δ_ij + 2fα g_ij), where g_ij = e_iᵀ (I - αT)⁻¹ e_j.
template <class T>
Symmetric<Complex<T>> tensor_from_response(const Mixture<T>& mixture,
                                           const Symmetric<Complex<T>>& response) {
  const Complex<T> strength = T(2 * mixture.fraction) * mixture.alpha;
  return Symmetric<Complex<T>>::from([&](int i, int j) {
    return mixture.eps_ex * (T(i == j ? 1 : 0) + strength * response(i, j));
  });
}

/// The paper's ε* = ε_ex (I + πδ M (I - δΨM)⁻¹), with M = diag(λ, μ) and δ = 2αf/π. It is evaluated
/// through (M⁻¹ - δΨ)⁻¹, which stays finite where λ or μ has a pole.
template <class T>
Symmetric<Complex<T>> paper_tensor(const Mixture<T>& mixture, const Symmetric<T>& psi,
                                   const Complex<T>& inverse_lambda, const Complex<T>& inverse_mu) {
  const Complex<T> delta = T(2 * mixture.fraction / pi<T>()) * mixture.alpha;
  const Complex<T> xx = inverse_lambda - psi.xx * delta;
  const Complex<T> yy = inverse_mu - psi.yy * delta;
  const Complex<T> minus_xy = psi.xy * delta;
  const Complex<T> determinant = xx * yy - minus_xy * minus_xy;
  return tensor_from_response(mixture,
                              {yy / determinant, minus_xy / determinant, xx / determinant});
}

/// The largest entry's size: the scale that a tensor's digits are counted against.
template <class T>
Bound scale_of(const Symmetric<Complex<T>>& tensor) {
  return std::max({magnitude(tensor.xx), magnitude(tensor.xy), magnitude(tensor.yy)});
}

}  // namespace cylperm
