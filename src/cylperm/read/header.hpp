#pragma once

#include <string>
#include <vector>

namespace cylperm {

struct Header {
  std::vector<std::string> headings;
  char delimiter = ',';
  /// Where the rows start.
  std::size_t end = 0;
  /// How many headings name a column of ours.
  long recognised = 0;
  bool commented = false;
};

/// The line near the top that names the most columns of ours, with the delimiter that shows them.
/// Throws InputError if there is none.
Header find_header(std::string_view text);

/// The start or end of a block of code in Markdown, around a pasted table.
inline bool is_fence(std::string_view line) { return line.starts_with("```"); }

/// The length of the comment mark that the line starts with, spaces included; 0 if there is none.
std::size_t comment_mark_length(std::string_view line);

}  // namespace cylperm
