#pragma once

#include "cylperm/composite/field.hpp"
#include "cylperm/composite/potential.hpp"
#include "cylperm/composite/problem.hpp"

namespace cylperm {

/// The forecast for a potential to 2^-goal. Its error is the residual itself, not the square.
Plan plan_potential(const Problem& problem, Bits goal);

/// Solves the exact model for its potential, in T = Real or double.
/// Call it at the plan's precision.
template <class T>
Potential<T> solve_potential(const Problem& problem, const MeanField& mean_field, const Plan& plan);

}  // namespace cylperm
