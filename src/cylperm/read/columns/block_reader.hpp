#pragma once

#include "cylperm/read/case_table.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// Adds the block's rows to the table, with how they were read and what must be warned of.
void read_block(const Block& block, const ReadOptions& options, const Vocabulary& vocabulary,
                CaseTable& cases);

}  // namespace cylperm
