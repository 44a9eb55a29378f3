#pragma once

#include "cylperm/check/check.hpp"

namespace cylperm {

/// A count, or the reciprocal of a size.
double refinement_of(double level, Refinement measure);

/// What the column can be taken for, the likeliest first. `listings` has the levels of each study
/// in the order of its rows. Errors play no part, or a solver that gets worse would seem to
/// converge the other way.
std::vector<Refinement> readings_of(const std::string& column,
                                    const std::vector<std::vector<double>>& listings);

/// As in "a count that grows".
std::string_view describe(Refinement measure);

}  // namespace cylperm
