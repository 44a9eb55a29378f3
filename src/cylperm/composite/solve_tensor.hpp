#pragma once

#include "cylperm/composite/tensor.hpp"
#include "cylperm/search/workbench.hpp"

// The way from a valid cell to its tensor. The method is chosen here, and nowhere else.
namespace cylperm {

/// Throws InputError or Unreachable for a request that is not valid, whatever the cell.
void validate_request(const Settings& settings, const Method& method);

/// The problem, with what the method's model needs proven of it. Throws InputError or Unreachable.
CellProblem prepare(UnitCell cell, std::shared_ptr<const Layout> layout, Model model,
                    const Settings& settings, const ProvenSpectrum* known = nullptr);

/// The plan of a first attempt by orders.
CellPlan first_plan(const Layout& layout, const Hardness& hardness, long digits,
                    const Method& method);

/// Whether every result must come from multipole orders alone, and so have a truncation.
enum class Expansion { any, orders };

/// The tensor of a prepared problem. `shared` serves the first attempt, if it is given.
Tensor solve_tensor(const CellProblem& problem, const Settings& settings, const Method& method,
                    Expansion expansion = Expansion::any, const Workbench* shared = nullptr);

std::string approximation_warning(std::string_view approximation);

}  // namespace cylperm
