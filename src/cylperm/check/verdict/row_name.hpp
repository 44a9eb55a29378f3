#pragma once

#include "cylperm/check/check.hpp"

// What tells one row from another, from run to run.

namespace cylperm {

/// In lower case and without its unit: "wallTime [s]" has "wall" and "time".
std::vector<std::string> words_of(std::string_view heading);

/// Whether the whole of a heading says that its column changes with each run, as "solve_time" does
/// and "time_step" does not.
bool is_measurement(std::string_view heading);

/// Whether it is a measurement, the row's number or its tolerance.
bool is_incidental(const NamedEntry& label);

/// Whether the heading is among those that the user has named as telling rows apart.
bool is_in_key(const std::vector<std::string>& key, const std::string& heading);

/// Those that are neither empty nor incidental.
Record describing(Record labels);

/// As in "fraction=0.3 mesh=40".
std::string to_words(const Record& fields);

/// Equal for fields that mean the same, in whatever order and notation.
std::string key_of(const Record& fields);

/// For each row, its inputs and labels in words. Rows that are alike are numbered.
std::vector<std::string> row_names(const std::vector<RowCheck>& rows);

}  // namespace cylperm
