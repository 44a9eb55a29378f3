#pragma once

#include <string>

#include "cylperm/check/check.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

/// With the list "rows", for JSON and CSV; then "studies", "fields" and "scores", where there are
/// any.
Document to_document(const CheckReport& report, const std::string& file);

/// A long report shows its summary and its worst rows, unless all are asked for.
enum class Detail { worst_if_long, all };

/// How the file was read, the rows or studies with what is wrong, the rules and the verdict.
std::string to_text(const CheckReport& report, Detail detail);
inline std::string to_text(const CheckReport& report) {
  return to_text(report, Detail::worst_if_long);
}

/// The studies' errors on log axes, and a map of each field's. Throws InputError if there are none.
std::string to_svg(const CheckReport& report);

/// A test suite named after the file, with a test case for each row, named by its inputs and
/// labels.
std::string to_junit(const CheckReport& report, const std::string& file);

/// A test suite with one error, for a check that came to no report.
std::string junit_of_error(const std::string& message, const std::string& file);

}  // namespace cylperm
