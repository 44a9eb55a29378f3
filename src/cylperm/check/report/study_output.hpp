#pragma once

#include "cylperm/check/check.hpp"
#include "cylperm/plot/plot.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

/// A table of its levels, then its limit beside the truth, and its trend.
std::string to_text(const Study& study, const std::vector<RowCheck>& rows);

/// The orders, the finest errors and the hidden bias in a clause, each at its worst.
std::string what_was_shown(const std::vector<Study>& studies);

/// An entry of the list "studies".
ResultRow to_row(const Study& study);

/// The error against the refinement on log axes, with a fitted line and its slope for each study.
/// Throws InputError if no study has an error to draw.
Plot study_plot(const std::vector<Study>& studies);

}  // namespace cylperm
