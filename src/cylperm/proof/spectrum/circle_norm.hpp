#pragma once

#include <vector>

#include "cylperm/proof/cell/response_range.hpp"

namespace cylperm {

/// Bounds ‖G‖, where ‖T‖ ≤ κ², by the circle around c = i · centre through ±κ². It is infinite
/// unless every 1/α lies outside (docs/proofs/response-norm.md, "A circle").
Bound norm_by_circle(const std::vector<ResponseRange>& ranges, const Interval& closeness,
                     double centre);

}  // namespace cylperm
