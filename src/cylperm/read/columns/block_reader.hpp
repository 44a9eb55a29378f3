#pragma once

#include "cylperm/read/case_table.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// The rows of all its blocks, with how they were read and what must be warned of.
CaseTable read_blocks(Sheet sheet, const ReadOptions& options, const Vocabulary& vocabulary);

/// Throws InputError otherwise. A mistyped option would do nothing, in silence.
void require_rows_and_named_headings(const CaseTable& table, const ReadOptions& options);

}  // namespace cylperm
