#pragma once

#include "cylperm/composite/tensor.hpp"
#include "cylperm/proof/cell/cut_system.hpp"
#include "cylperm/search/plan.hpp"
#include "cylperm/search/trial.hpp"

// The way from a valid cell to its tensor. The method is chosen here, and nowhere else.
namespace cylperm {

/// Throws InputError or Unreachable for a request that is not valid, whatever the cell.
void validate_request(const Settings& settings, const Method& method);

/// The problem, with what the method's model needs proven of it. Throws InputError or Unreachable.
CellProblem prepare(UnitCell cell, std::shared_ptr<const Layout> layout, Model model,
                    const Settings& settings, const ProvenSpectrum* known = nullptr);

/// An operator and its solver, for any materials that one plan suits.
struct Workbench {
  Workbench(const Layout& layout, CellPlan chosen, const Settings& given, Model model);

  CellPlan plan;
  Settings settings;
  CutOperator cut;
  TrialSolver solver;
};

/// The plan of a first attempt.
CellPlan first_plan(const Layout& layout, const Hardness& hardness, long digits,
                    const Method& method);

/// Whether every result must come from multipole orders alone, and so have a truncation.
enum class Expansion { any, orders };

/// The tensor of a prepared problem. `shared` serves the first attempt, if it is given.
Tensor solve_tensor(const CellProblem& problem, const Settings& settings, const Method& method,
                    Expansion expansion = Expansion::any, const Workbench* shared = nullptr);

/// Names the digits that the limits do allow, before any work is done. `require_within` throws
/// Unreachable for too many.
void require_reachable(long digits, const std::function<void(long)>& require_within);

std::string approximation_warning(std::string_view approximation);

}  // namespace cylperm
