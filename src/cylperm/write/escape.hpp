#pragma once

#include <string>
#include <string_view>

// Users' text stays text in every format that we write.
namespace cylperm {

/// For XML, SVG and HTML, in content and in attributes.
std::string escape_xml(std::string_view text);

/// One CSV field, quoted if it needs to be.
std::string escape_csv(std::string_view text);

/// Text that no spreadsheet takes for a formula. Numbers stay as they are, and other expressions
/// with a leading sign go in brackets, so that both still read back.
std::string escape_spreadsheet(const std::string& text);

/// On one line, and without the control characters that would steer a terminal.
std::string escape_terminal(std::string_view text);

}  // namespace cylperm
