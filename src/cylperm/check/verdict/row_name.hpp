#pragma once

#include "cylperm/check/check.hpp"

// What tells one row from another, from run to run.

namespace cylperm {

/// Whether a column's heading says that it changes with each run, as a time or a residual does.
bool is_measurement(std::string_view heading);

/// The fields that describe a row: not its measurements, nor its number in the file.
Record describing(Record fields);

/// As in "fraction=0.3 mesh=40".
std::string to_words(const Record& fields);

/// Equal for fields that mean the same, in whatever order and notation.
std::string key_of(const Record& fields);

/// For each row, its inputs and labels in words. Rows that are alike are numbered.
std::vector<std::string> row_names(const std::vector<RowCheck>& rows);

}  // namespace cylperm
