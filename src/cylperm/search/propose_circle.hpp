#pragma once

#include "cylperm/proof/cell/cell_problem.hpp"

namespace cylperm {

/// The centre with which CellProblem::bound_by_circle should do best.
double propose_circle(const CellProblem& problem);

}  // namespace cylperm
