#pragma once

#include "cylperm/check/verdict/judge.hpp"

namespace cylperm {

/// The row's entry in the column that refines; null if a program failed before it printed one.
const NamedEntry* level_in(const RowCheck& row, const std::string& column);

/// A study for each case and each setting of the user's other labels, with its steps from coarse to
/// fine and their errors still to be filled in. That is done for each way to read the column, the
/// likeliest first. Throws InputError if it is missing, or a level is not valid or stands twice.
std::vector<std::vector<Study>> group_into_studies(const std::vector<MeasuredRow>& rows,
                                                   const StudyOptions& options,
                                                   const std::vector<std::string>& key);

}  // namespace cylperm
