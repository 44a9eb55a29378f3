#pragma once

// Where a command's many cases come from: a file, or a range in an option.

#include "cli/command.hpp"
#include "cylperm/read/case_table.hpp"

namespace cylperm::cli {

/// --column, --label, --columns and --wide.
Options reading_options();
ReadOptions reading_of(const Arguments& arguments);

/// Whether the input is written FIRST:LAST:COUNT.
bool is_range(const NamedEntry& input);

/// A row for each step of the one input that is a range.
CaseTable cases_in_range(const Case& given, long digits);

/// The words of an option's value, between commas.
std::vector<std::string> list_in(const std::string& text);

}  // namespace cylperm::cli
