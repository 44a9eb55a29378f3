#pragma once

#include "cylperm/check/field/point_sets.hpp"

namespace cylperm {

/// Where the error of E sits, or without E that of u. Empty if the set has too few points to say.
std::optional<FieldErrors> locate_errors(const PointSet& set, const std::vector<CaseRow>& rows,
                                         const std::vector<MeasuredRow>& measured);

}  // namespace cylperm
