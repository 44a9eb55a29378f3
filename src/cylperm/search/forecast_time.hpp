#pragma once

#include "cylperm/search/plan.hpp"

namespace cylperm {

/// What a plan should take, to within a factor of about three on a present machine.
double forecast_seconds(const Layout& layout, const Hardness& hardness, const CellPlan& plan,
                        int threads);

}  // namespace cylperm
