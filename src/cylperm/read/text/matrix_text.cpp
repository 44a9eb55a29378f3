#include "cylperm/read/text/matrix_text.hpp"

#include <algorithm>

#include "cylperm/read/text/entry_text.hpp"

namespace cylperm {
namespace {

/// From "array([[1, 2], …], dtype=float32)", what follows the call's bracket.
std::string_view without_call(std::string_view text) {
  text = trimmed(text);
  for (const std::string_view call : {"array(", "Array(", "matrix(", "Matrix(", "tensor("}) {
    if (text.starts_with(call)) return text.substr(call.size());
  }
  return text;
}

}  // namespace

std::vector<Entries> matrix_in(std::string_view text) {
  text = without_call(text);
  if (text.starts_with('[') && open_brackets(text) <= 0 && text.ends_with(')')) {
    text = text.substr(0, text.rfind(']'));
  }
  // Without brackets, a semicolon within a line may stand between entries with decimal commas.
  const bool semicolons =
      !opens_matrix(text) && text.find(';') < text.find('\n') &&
      !trimmed(text.substr(0, text.find('\n'))).ends_with(';') &&
      (text.find('\n') != std::string_view::npos || text.find(' ') > text.find(';'));
  std::string rows;
  long depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    const bool ends_row = c == ']' || c == '}' || (c == ';' && !semicolons);
    const bool separates =
        c == '[' || c == '{' || c == '|' || (c == (semicolons ? ';' : ',') && depth <= 0);
    rows += ends_row ? '\n' : separates ? ' ' : c;
  }

  std::vector<Entries> matrix;
  for (std::string_view rest = rows; !rest.empty();) {
    const SplitLine row = split_line(rest, blank_delimiter, Brackets::protect);
    rest.remove_prefix(row.length);
    if (row.entries.empty()) continue;
    matrix.push_back(join_parts_of_numbers(row.entries));
    const auto is_entry = [](const std::string& entry) {
      return is_numberlike(entry) && entry.find_first_of(":=") == std::string::npos;
    };
    if (!std::ranges::all_of(matrix.back(), is_entry)) return {};
  }
  return matrix;
}

bool opens_matrix(std::string_view text) {
  text = without_call(text);
  const bool pair = text.ends_with(']') && std::ranges::count(text, ',') == 1 &&
                    std::ranges::count(text, '[') == 1 && text.find(';') == std::string_view::npos;
  return text.find_first_of("[{") == 0 && !pair;
}

bool starts_list(std::string_view text) {
  if (!without_call(text).starts_with('[') || text.find('.') == std::string_view::npos) {
    return false;
  }
  const std::vector<Entries> rows = matrix_in(text);
  return !rows.empty() && (open_brackets(text) > 0 || rows.size() > 1 || rows.front().size() > 1);
}

bool ends_in_list(std::string_view line) {
  constexpr std::size_t longest_name = 96;
  for (std::size_t at = line.find_first_of(" :="); at < longest_name;
       at = line.find_first_of(" :=", at + 1)) {
    if (starts_list(line.substr(at + 1))) return true;
  }
  return false;
}

long open_brackets(std::string_view text) {
  return std::ranges::count(text, '[') + std::ranges::count(text, '{') -
         std::ranges::count(text, ']') - std::ranges::count(text, '}');
}

bool announces_matrix(std::string_view line) {
  line = trimmed(line);
  return line == "Diagonal Matrix" || (starts_with_number(line) && line.ends_with("}:"));
}

bool announces_columns(std::string_view line) {
  line = trimmed(line);
  if (!line.starts_with("Column")) return false;
  if (line.ends_with(':')) line.remove_suffix(1);
  const Entries words = split_line(line, blank_delimiter).entries;
  return starts_with_number(words.back()) &&
         (words.size() == 2 || (words.size() == 4 && (words[2] == "through" || words[2] == "and")));
}

}  // namespace cylperm
