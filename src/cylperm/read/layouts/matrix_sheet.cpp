#include "cylperm/read/layouts/sheet.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

/// Without "ans =", "array(" or Julia's "2×2 Matrix{Float64}:" around it.
std::string_view without_wrapping(std::string_view text) {
  text = trimmed(text);
  for (const std::string_view ending : {"=", "}:"}) {
    const std::size_t at = text.find(ending);
    if (at < text.find('\n') && text.substr(0, at).find_first_of("[\"") == std::string_view::npos) {
      text = trimmed(text.substr(at + ending.size()));
    }
  }
  if (text.starts_with("array(") && text.ends_with(')')) text = text.substr(6, text.size() - 7);
  return text;
}

}  // namespace

std::optional<Sheet> read_matrix_sheet(std::string_view text) {
  constexpr std::size_t longest = 100'000;
  if (text.size() > longest) return std::nullopt;
  const std::string_view bare = without_wrapping(text);
  const bool bracketed = bare.find_first_of("[{") == 0;

  std::string rows;
  long depth = 0;
  for (const char c : bare) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    const bool ends_row = c == ']' || c == '}' || (c == ';' && bracketed);
    const bool separates = c == '[' || c == '{' || (c == ',' && depth == 0);
    rows += ends_row ? '\n' : separates ? ' ' : c;
  }

  std::vector<Entries> matrix;
  for (std::string_view rest = rows; !rest.empty();) {
    const SplitLine record = split_line(rest, blank_delimiter, Brackets::protect);
    rest.remove_prefix(record.length);
    if (!record.entries.empty()) matrix.push_back(join_parts_of_numbers(record.entries));
  }
  // Three bare rows of three are likelier a table without a header.
  const std::size_t size = matrix.size();
  const bool square = std::ranges::all_of(matrix, [&](const Entries& row) {
    return row.size() == size && std::ranges::all_of(row, is_numberlike);
  });
  if (!square || (size != 2 && (size != 3 || !bracketed))) return std::nullopt;

  TextTable table;
  TextRow row{1 + std::count(text.data(), bare.data(), '\n'), {}};
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j) {
      table.headings.push_back(std::string("eps_") + "xyz"[i] + "xyz"[j]);
      row.entries.push_back(matrix[i][j]);
    }
  }
  table.add(std::move(row));
  return Sheet{{{std::move(table)}}, {}, {}};
}

}  // namespace cylperm
