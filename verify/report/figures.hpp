#pragma once

#include "cylperm/plot/plot.hpp"
#include "verify/audit/audit.hpp"

namespace cylperm::report {

struct Figure {
  std::string caption;
  std::vector<Plot> panels;
};

struct Figures {
  /// The true ε_xx of the oblique lattice beside the paper's, with the right Ψ and the printed one.
  std::vector<Plot> oblique_comparison;
  /// The paper's five figures of results, two panels each.
  std::vector<Figure> of_the_paper;
  Figure accuracy;
};

/// The audit supplies the printed Ψ.
Figures draw_figures(const audit::Audit& audit, const Settings& settings);

}  // namespace cylperm::report
