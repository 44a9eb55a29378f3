#pragma once

#include "cylperm/composite/field.hpp"
#include "cylperm/composite/problem.hpp"
#include "cylperm/proof/enclosed_potential.hpp"

namespace cylperm {

/// The forecast for a proven field to 2^-goal of the mean field.
Plan plan_enclosed_potential(const Problem& problem, Bits goal);

/// Solves the exact model and encloses its potential. Call it at the plan's precision.
EnclosedPotential enclose_potential(const Problem& problem, const MeanField& mean_field,
                                    const Plan& plan);

}  // namespace cylperm
