#include "cylperm/read/raw_table.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/encoding.hpp"
#include "cylperm/read/header.hpp"

namespace cylperm {
namespace {

/// A title such as "[draft] results" is not JSON.
bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  const std::size_t second = text.find_first_not_of(" \t\n", first + 1);
  if (second == std::string_view::npos) return false;
  const std::string_view followers = text[first] == '[' ? "[{]" : text[first] == '{' ? "\"}" : "";
  return followers.find(text[second]) != std::string_view::npos;
}

/// With fences and whole-line comments blanked, so that the lines keep their numbers.
std::string without_framing(std::string_view text) {
  std::string bare;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (!is_fence(line) && comment_mark_length(line) == 0) bare += line;
    bare += '\n';
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return bare;
}

}  // namespace

void RawTable::add(RawRow row) {
  const long count = std::ssize(rows) + 1;
  limits::require_within("the number of rows", count, 0, limits::table_rows);
  limits::require_within("the number of columns", std::ssize(headings), 0, limits::table_columns);
  limits::require_within("the number of cells", count * std::ssize(headings), 0,
                         limits::table_cells);
  rows.push_back(std::move(row));
}

RawTable read_raw_table(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  if (text.find_first_not_of(" \t\n") == std::string::npos) throw InputError("it is empty");
  if (const std::string bare = without_framing(text); looks_like_json(bare)) {
    return read_json_table(bare);
  }
  return read_delimited(text);
}

}  // namespace cylperm
