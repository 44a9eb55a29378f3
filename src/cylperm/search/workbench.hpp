#pragma once

#include "cylperm/proof/tensor/certificate.hpp"
#include "cylperm/search/plan.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {

/// An operator and its solver, for any materials that one plan suits.
struct Workbench {
  /// The layout must outlive it.
  Workbench(const Layout& layout, CellPlan chosen, const Settings& given, Model model);
  Workbench(const Workbench&) = delete;
  Workbench& operator=(const Workbench&) = delete;

  /// A trial for each mean field, by the method of the plan. The system must be on this operator.
  Trials solve(const CutSystem& system, const std::vector<std::array<Box, 2>>& mean_fields) const;

  CellPlan plan;
  Settings settings;
  CutOperator cut;
  TrialSolver solver;
};

}  // namespace cylperm
