#pragma once

#include <functional>

#include "cylperm/search/plan.hpp"

// What a request is told before any long work.
namespace cylperm {

/// Names the digits that the limits do allow, before any work is done. `require_within` throws
/// Unreachable for too many.
void require_reachable(long digits, const std::function<void(long)>& require_within);

/// The plan for the digits of the settings. Throws as require_reachable past the limits, and gives
/// notice of work that will take more than a minute.
CellPlan plan_within_reach(const Layout& layout, const Hardness& hardness,
                           const std::function<CellPlan(long)>& plan_for_digits,
                           const Settings& settings);

}  // namespace cylperm
