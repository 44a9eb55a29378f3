#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "cylperm/read/case_table.hpp"

namespace cylperm {

/// Gives the table's cases to a shell command, as CSV on its standard input, and puts what it
/// prints in the place of their answers.
/// Returns for each row what went wrong; empty if nothing did.
std::vector<std::string> fill_in_answers(CaseTable& table, const std::string& command,
                                         std::chrono::milliseconds time_limit);

}  // namespace cylperm
