#pragma once

#include <string>

#include "cylperm/check/check.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

/// With the list "rows", for JSON and CSV.
Document to_document(const CheckReport& report, const std::string& file);

/// A line for each row, what is wrong with those that failed, the rules and the verdict.
std::string to_text(const CheckReport& report);

/// A test suite named after the file, with a test case for each row.
std::string to_junit(const CheckReport& report, const std::string& file);

}  // namespace cylperm
