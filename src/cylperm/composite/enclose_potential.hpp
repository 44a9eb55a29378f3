#pragma once

#include "cylperm/composite/cell_problem.hpp"
#include "cylperm/composite/field.hpp"
#include "cylperm/proof/enclosed_potential.hpp"

namespace cylperm {

/// Solves a cell and encloses its potential. Call it at the plan's precision, or above.
EnclosedPotential enclose_potential(const CellProblem& problem, const MeanField& mean_field,
                                    const CellPlan& plan);

}  // namespace cylperm
