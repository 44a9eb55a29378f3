#pragma once

#include <string_view>
#include <vector>

namespace cylperm {

struct Line {
  /// From 1.
  long number;
  /// Its position in the text.
  std::size_t start;
  /// Without the line end.
  std::string_view text;
};

/// Throws Unreachable for far more lines than a table may have rows.
std::vector<Line> lines_of(std::string_view text);

/// The start or end of a block of code in Markdown, around a pasted table.
inline bool is_fence(std::string_view line) { return line.starts_with("```"); }

/// A blank line, a fence, or a line of dashes as under the header of a Markdown table.
bool is_layout(std::string_view line);

/// The length of the comment mark that the line starts with, spaces included; 0 if there is none.
std::size_t comment_mark_length(std::string_view line);

}  // namespace cylperm
