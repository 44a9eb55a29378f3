#pragma once

#include "cylperm/proof/tensor/certificate.hpp"
#include "cylperm/search/plan.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {

/// Trials for the sources Σ mean_i e_i, one for each mean field, as a plan with dipoles has them.
///
/// The unknown is the smooth part of what each cylinder sends out. Each narrow gap answers that
/// part with dipoles, and GMRES makes the low orders of the residual vanish.
Trials solve_with_dipoles(const CutSystem& system, const TrialSolver& solver, const CellPlan& plan,
                          const std::vector<std::array<Box, 2>>& mean_fields,
                          const Settings& settings);

}  // namespace cylperm
