#pragma once

#include <string>
#include <vector>

namespace cylperm {

struct RawRow {
  /// Where the row starts in its file, from 1.
  long line;
  /// As many as there are headings.
  std::vector<std::string> cells;
  /// Why the cells cannot be trusted to stand under their headings; empty if they can.
  std::string fault = {};
};

/// Headings and cells, none of which has been read as a number yet.
struct RawTable {
  std::vector<std::string> headings;
  std::vector<RawRow> rows;
  /// Lines that were passed over, though they were not marked as comments.
  std::vector<std::string> notes;
  bool semicolon_separated = false;

  /// Throws Unreachable past the limits on rows, columns and cells.
  void add(RawRow row);
};

}  // namespace cylperm
