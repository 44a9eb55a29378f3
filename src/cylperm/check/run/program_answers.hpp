#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "cylperm/check/check.hpp"

namespace cylperm {

struct ProgramOutcome {
  /// For each row, what went wrong; empty if nothing did.
  std::vector<std::string> faults;
  /// How the output was read.
  Reading reading;
};

/// Gives the table's cases to options.program, as CSV on its standard input, and puts what it
/// prints in the place of their answers.
ProgramOutcome run_on_all_cases(CaseTable& table, const CheckOptions& options);

/// The same for a plain command; returns the faults.
std::vector<std::string> fill_in_answers(CaseTable& table, const std::string& command,
                                         std::chrono::milliseconds time_limit);

}  // namespace cylperm
