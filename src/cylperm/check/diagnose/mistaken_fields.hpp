#pragma once

#include "cylperm/check/field/point_sets.hpp"

namespace cylperm {

/// The usual mistakes in a field that together take away nearly all its error (docs/fields.md);
/// empty if there are none. A mesh is right only in the mean, so they need not fit as written.
std::string diagnose_field(const PointSet& set, const std::vector<CaseRow>& rows,
                           const CheckOptions& options, const Settings& settings);

}  // namespace cylperm
