#pragma once

#include "cylperm/proof/tensor/certificate.hpp"
#include "cylperm/proof/tensor/round_tensor.hpp"

namespace cylperm {

/// Whose digits a tensor shows. Its errors always reach the infinite system.
enum class DigitsOf { infinite_system, truncated_system };

/// From trials for the mean fields along x and y to decimals, aiming at rounding errors of 2^-goal.
Attempt<Tensor> prove_tensor(const CutSystem& system, const Trials& trials, DigitsOf shown,
                             Bits goal, const Settings& settings);

}  // namespace cylperm
