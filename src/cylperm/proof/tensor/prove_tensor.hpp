#pragma once

#include "cylperm/proof/tensor/certificate.hpp"
#include "cylperm/proof/tensor/round_tensor.hpp"

namespace cylperm {

/// Whose digits a tensor shows. Its errors always reach the infinite system.
enum class DigitsOf { infinite_system, truncated_system };

/// ε*_ij = ε_ex (δ_ij + 2f p_ij), where p_ij = e_iᵀ G e_j.
BoxedTensor tensor_from_polarisation(const Box& host, const Interval& fraction,
                                     const Symmetric<Box>& polarisation);

/// From trials for the mean fields along x and y to decimals, aiming at rounding errors of 2^-goal.
Attempt<Tensor> prove_tensor(const CutSystem& system, const std::vector<Trial>& trials,
                             DigitsOf shown, Bits goal, const Settings& settings);

}  // namespace cylperm
