#pragma once

#include <string>
#include <vector>

namespace cylperm {

struct RawRow {
  /// Where the row starts in its file, from 1.
  long line;
  /// As many as there are headings.
  std::vector<std::string> cells;
};

/// A file cut into headings and cells, none of which has been read as a number yet.
struct RawTable {
  std::vector<std::string> headings;
  std::vector<RawRow> rows;
  /// Lines that were passed over, though they were not marked as comments.
  std::vector<std::string> notes;
  bool semicolon_separated = false;

  /// Throws Unreachable past the limits on rows, columns and cells.
  void add(RawRow row);
};

/// Reads delimited text or JSON in any of the encodings of decode_text (docs/formats.md).
/// Throws InputError, with the line, if the file has no table or its shape is ambiguous.
RawTable read_raw_table(std::string_view bytes);

/// The two readers behind read_raw_table; both take decoded text.
RawTable read_delimited(std::string_view text);
RawTable read_json_table(std::string_view text);

}  // namespace cylperm
