#pragma once

#include "cylperm/check/check.hpp"

// What must hold of the options and the rows before anything is measured. Each throws InputError.

namespace cylperm {

/// Bad options are refused before a program runs.
void validate(const CheckOptions& options, const CaseTable& table);

/// Gives each row the input "centre".
void place_lone_cylinders(CaseTable& table, const Expression& centre);

void require_answers(const CaseTable& table);

/// A row that cannot be checked is at fault alone, unless none can be. Also settles whether a
/// column rtol is ours.
void prepare_rows(CaseTable& table, const CheckOptions& options);

}  // namespace cylperm
