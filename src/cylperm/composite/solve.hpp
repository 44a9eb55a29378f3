#pragma once

#include "cylperm/composite/problem.hpp"
#include "cylperm/composite/tensor.hpp"

namespace cylperm {

/// Throws InputError or Unreachable for a request that is not valid, whatever the composite.
void validate_request(const Settings& settings, const Method& method);

/// The tensor to the digits of the problem's settings. The method's model must be the problem's.
Tensor solve(const Problem& problem, const Method& method);

}  // namespace cylperm
