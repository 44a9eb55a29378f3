#pragma once

// Where a command's many cases come from: a file, or a range in an option.

#include "cli/command.hpp"
#include "cylperm/read/case_table.hpp"

namespace cylperm::cli {

/// Whether a command has a table beside its list of cylinders. If not, --column, --label and
/// --columns are about that list.
enum class OtherTable { present, none };

Options column_options(const ColumnOptions& names, const std::string& table);
CylinderColumns cylinder_columns_of(const Arguments& arguments, OtherTable other);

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
