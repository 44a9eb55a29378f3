#pragma once

#include "cylperm/composite/field.hpp"
#include "cylperm/proof/field/enclosed_potential.hpp"
#include "cylperm/search/plan.hpp"

namespace cylperm {

/// Solves a problem that has its bound on ‖G‖, and encloses its potential. Call it at the plan's
/// precision, or above.
EnclosedPotential enclose_potential(const CellProblem& problem, const MeanField& mean_field,
                                    const CellPlan& plan, const Settings& settings);

}  // namespace cylperm
