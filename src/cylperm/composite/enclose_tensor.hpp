#pragma once

#include "cylperm/composite/problem.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/certificate.hpp"

namespace cylperm {

/// A tensor in boxes, with the paper's λ and μ where they apply.
struct BoxedTensor {
  Symmetric<Box> eps;
  std::optional<Box> lambda = {};
  std::optional<Box> mu = {};
};

/// Release 1.0's name.
using TensorEnclosure = WithTruncated<BoxedTensor>;

/// With one thread, for a system that is solved before a second has started.
Settings with_threads_for(Settings settings, long harmonics, Bits precision);

/// Solves and certifies one system, aiming at rounding errors of 2^-goal.
/// Call it at the plan's precision.
WithTruncated<BoxedTensor> enclose_tensor(const Problem& problem, const Plan& plan, Bits goal);

/// The paper's formula with λ and μ from their series up to h^order, at the working precision.
BoxedTensor enclose_series_tensor(const Problem& problem, long order);

}  // namespace cylperm
