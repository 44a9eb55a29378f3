#pragma once

#include "cylperm/check/check.hpp"

namespace cylperm {

class Tolerance;

/// Repeats each row at each of the levels, if there are any.
void add_levels(CaseTable& table, const StudyOptions& options);

/// Judges the rows as studies: coarse rows are no failures, and a study that fails does so in its
/// finest row.
void add_studies(CheckReport& report, const std::vector<CaseRow>& rows, const Tolerance& tolerance,
                 const StudyOptions& options, const Settings& settings);

/// The trend in a sentence, without its full stop.
std::string describe_trend(const Study& study);

}  // namespace cylperm
