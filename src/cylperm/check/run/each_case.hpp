#pragma once

#include "cylperm/check/run/program_answers.hpp"

namespace cylperm {

/// Runs options.each for one case after another, and puts what it prints in the place of their
/// answers. Throws InputError if the command names a column that a case has no value for.
ProgramOutcome run_on_each_case(CaseTable& table, const CheckOptions& options,
                                const Settings& settings);

}  // namespace cylperm
