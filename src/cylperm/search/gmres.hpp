#pragma once

#include "cylperm/search/cocg.hpp"
#include "cylperm/search/fast_operator.hpp"

namespace cylperm {

/// Solves Ax = b by Saad and Schultz's GMRES, without restarts. Returns the best iterate if the
/// residual does not reach `target` in time.
IterativeSolution<double> solve_gmres(const FastProduct& apply, const ComplexVector<double>& b,
                                      double target, long most_steps);

}  // namespace cylperm
