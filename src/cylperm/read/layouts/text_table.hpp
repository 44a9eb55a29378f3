#pragma once

#include <string>
#include <vector>

namespace cylperm {

/// Throws Unreachable past the limits on rows, columns and entries.
void require_table_limits(long rows, long columns);

struct TextRow {
  /// Where the row starts in its file, from 1.
  long line;
  /// As many as there are headings.
  std::vector<std::string> entries;
  /// Why the entries cannot be trusted to stand under their headings; empty if they can.
  std::string fault = {};
};

/// Headings and entries, none of which has been read as a number yet.
struct TextTable {
  std::vector<std::string> headings;
  std::vector<TextRow> rows;
  bool semicolon_separated = false;

  void add(TextRow row) {
    require_table_limits(std::ssize(rows) + 1, std::ssize(headings));
    rows.push_back(std::move(row));
  }
};

}  // namespace cylperm
