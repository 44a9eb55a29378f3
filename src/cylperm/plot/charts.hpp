#pragma once

#include "cylperm/composite/convergence.hpp"
#include "cylperm/composite/sweep.hpp"
#include "cylperm/plot/plot.hpp"

// Results as plots.
namespace cylperm {

/// The real parts and, unless they all vanish, the imaginary parts, against the one input that
/// varies from case to case; against the case's number if there is no such input.
std::vector<Plot> sweep_plots(const std::vector<Composite>& cases,
                              const std::vector<Outcome>& outcomes);

std::vector<Plot> sweep_plots(const std::vector<UnitCell>& cases,
                              const std::vector<Outcome>& outcomes);

/// The proven bound and the observed error against the truncation.
Plot convergence_plot(const std::vector<ConvergenceStep>& steps);

}  // namespace cylperm
