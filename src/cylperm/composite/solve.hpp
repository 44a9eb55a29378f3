#pragma once

#include <functional>

#include "cylperm/composite/problem.hpp"
#include "cylperm/composite/tensor.hpp"

namespace cylperm {

/// Throws InputError or Unreachable for a request that is not valid, whatever the composite.
void validate_request(const Settings& settings, const Method& method);

/// Names the digits that the limits do allow, before any work is done. `require_within` throws
/// Unreachable for too many.
void require_reachable(long digits, const std::function<void(long)>& require_within);

std::string approximation_warning(std::string_view approximation);

/// As solve, but always with multipoles, so that the tensor has a truncation.
Tensor solve_by_multipoles(const Problem& problem, const Method& method);

/// The tensor to the digits of the problem's settings. The method's model must be the problem's.
Tensor solve(const Problem& problem, const Method& method);

}  // namespace cylperm
