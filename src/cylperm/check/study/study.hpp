#pragma once

#include "cylperm/check/check.hpp"

namespace cylperm {

struct MeasuredRow;

/// Repeats each row at each of the levels, if there are any.
void add_levels(CaseTable& table, const StudyOptions& options);

/// Follows each result from level to level, and fills in the study. Coarse levels are granted any
/// error. So is the finest, if that result's own errors show what was asked; if not, it gets none.
void grant_by_study(Study& study, std::vector<MeasuredRow>& rows, const CheckOptions& options);

/// Once the rows are judged: a study holds if all its rows do.
void conclude_studies(CheckReport& report);

/// The trend in a sentence, without its full stop.
std::string describe_trend(const Study& study);

}  // namespace cylperm
