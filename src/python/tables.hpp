#pragma once

#include "cylperm/read/case_table.hpp"
#include "python/given.hpp"

// Python's results, as the tables that check() takes.

namespace cylperm::python {

/// A row for each case, with its answers by name. Throws InputError for a name that we do not know.
CaseTable table_of_answers(const std::vector<Case>& cases, const std::vector<NamedTexts>& answers);

/// Reads the file, or else the text, with the one case of `defaults` supplying what a row lacks.
CaseTable table_of_source(const std::optional<std::string>& path, const std::string& text,
                          const GivenCases& defaults, ReadOptions options);

}  // namespace cylperm::python
