#pragma once

#include <functional>

#include "cylperm/composite/problem.hpp"
#include "cylperm/composite/reach.hpp"
#include "cylperm/composite/solve_tensor.hpp"

namespace cylperm {

/// As solve, but always with multipoles, so that the tensor has a truncation.
Tensor solve_by_multipoles(const Problem& problem, const Method& method);

/// The tensor to the digits of the problem's settings. The method's model must be the problem's.
Tensor solve(const Problem& problem, const Method& method);

}  // namespace cylperm
