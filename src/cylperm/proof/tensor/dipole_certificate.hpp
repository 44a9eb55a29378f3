#pragma once

#include <array>

#include "cylperm/proof/tensor/prove_tensor.hpp"

namespace cylperm {

/// Trial solutions Σ c_j k_(w_j) for a lone solid cylinder (near_images.hpp).
struct DipoleTrial {
  /// The w_j, within the unit disc.
  ComplexVector<Real> nodes;
  /// For each direction of the mean field, and for the real and the imaginary part that materials
  /// give the solution: the c_j of that real vector, held as X + iY. Real materials leave the
  /// second part empty.
  std::array<std::array<ComplexVector<Real>, 2>, 2> weights;
};

/// e_iᵀ G e_j, as certify_polarisation, but with no cut of the orders: the residual is a sum of
/// dipoles too, and inner products of those have a closed form. What is left out adds about
/// 2^-bits.
Symmetric<Box> certify_dipoles(const Layout& layout, const Box& alpha, const DipoleTrial& trial,
                               const Bound& response_norm, Bits bits, int threads);

/// From such a trial to decimals.
Attempt<Tensor> prove_by_dipoles(const CellProblem& problem, const DipoleTrial& trial, Bits bits,
                                 const Settings& settings);

}  // namespace cylperm
