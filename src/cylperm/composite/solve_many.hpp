#pragma once

#include "cylperm/composite/sweep.hpp"

namespace cylperm {

/// The tensors of many cells. Those on one lattice share its sums, and those on one layout share
/// its operator, or its poles.
std::vector<Outcome> solve_many(const std::vector<UnitCell>& cells, const Settings& settings,
                                const Method& method);

}  // namespace cylperm
