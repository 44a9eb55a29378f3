#pragma once

#include "cylperm/check/check.hpp"

// What every format of a report says in the same words.

namespace cylperm {

std::string diagnosis_of(const RowCheck& row);

/// What is wrong with a row, a line for each thing.
std::vector<std::string> faults_of(const RowCheck& row);

/// As in "5.6 correct digits", or "no reference".
std::string accuracy_of(const RowCheck& row);

/// Each rule, with the columns that share it.
std::vector<std::string> rules_of(const CheckReport& report);

/// The labels, between commas.
std::string unused_columns(const CheckReport& report);

/// How a file and a program's output were read, a line for each thing. `arrow` leads from a heading
/// to our name.
std::vector<std::string> reading_of(const CheckReport& report, std::string_view arrow = "\u2192");

}  // namespace cylperm
