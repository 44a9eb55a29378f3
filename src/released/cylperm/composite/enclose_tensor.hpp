#pragma once

#include "cylperm/composite/problem.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/certificate.hpp"
#include "cylperm/proof/tensor/round_tensor.hpp"
#include "cylperm/search/plan.hpp"

namespace cylperm {

using TensorEnclosure = WithTruncated<BoxedTensor>;

/// Solves and certifies one system, aiming at rounding errors of 2^-goal.
/// Call it at the plan's precision.
WithTruncated<BoxedTensor> enclose_tensor(const Problem& problem, const Plan& plan, Bits goal);

/// The paper's formula with λ and μ from their series up to h^order, at the working precision.
BoxedTensor enclose_series_tensor(const Problem& problem, long order);

}  // namespace cylperm
