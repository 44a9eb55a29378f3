#pragma once

#include "cylperm/composite/problem.hpp"
#include "cylperm/numeric/symmetric.hpp"

namespace cylperm {

/// A tensor in boxes, with the paper's λ and μ where they apply.
struct BoxedTensor {
  Symmetric<Box> eps;
  std::optional<Box> lambda = {};
  std::optional<Box> mu = {};
};

struct TensorEnclosure {
  /// Contains the tensor of the infinite system.
  BoxedTensor infinite;
  /// Approximates that of the truncated one.
  BoxedTensor truncated;
};

/// Solves and certifies one system, aiming at rounding errors of 2^-goal.
/// Call it at the plan's precision.
TensorEnclosure enclose_tensor(const Problem& problem, const Plan& plan, Bits goal);

/// The paper's formula with λ and μ from their series up to h^order, at the working precision.
BoxedTensor enclose_series_tensor(const Problem& problem, long order);

}  // namespace cylperm
