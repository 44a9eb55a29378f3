#pragma once

#include <functional>
#include <optional>

#include "cylperm/numeric/escalate.hpp"
#include "cylperm/proof/cell/cut_system.hpp"
#include "cylperm/proof/tensor/tensor.hpp"

namespace cylperm {

/// A tensor in boxes, with the paper's λ and μ where they apply.
struct BoxedTensor {
  Symmetric<Box> eps;
  std::optional<Box> lambda = {};
  std::optional<Box> mu = {};
};

/// Gives ε_zz at the working precision, or nothing if it is infinite.
using AxialMean = std::function<std::optional<Box>()>;

/// The mean permittivity over the area.
std::optional<Box> axial_mean(const CellProblem& problem);
/// The same from what a system has at hand, where the precision is still its own.
AxialMean axial_mean_of(const CutSystem& system);
/// The same for cylinders of one kind.
std::optional<Box> axial_mean(const Layers& layers, const Interval& fraction);

/// Rounds `shown` to its digits, with errors that reach every point of `truth`, and adds ε_zz.
Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialMean& axial, long digits);

}  // namespace cylperm
