// What Octave's "save" writes: comments give each variable's name and type, and its numbers follow.

#include "cylperm/read/layouts/assignments.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

/// Only the diagonal was saved.
std::vector<Entries> with_zeros(const std::vector<Entries>& diagonal) {
  std::vector matrix(diagonal.size(), Entries(diagonal.size(), "0"));
  for (std::size_t at = 0; at < diagonal.size(); ++at) matrix[at][at] = diagonal[at].front();
  return matrix;
}

}  // namespace

std::optional<ScannedLines> scan_octave_text(std::span<const Line> lines) {
  constexpr std::string_view name_mark = "# name: ";
  constexpr std::string_view type_mark = "# type: ";
  const auto starts_variable = [&](const Line& name, const Line& type) {
    return name.text.starts_with(name_mark) && type.text.starts_with(type_mark);
  };
  auto start = std::ranges::adjacent_find(lines, starts_variable);
  const auto holds_text = [](const Line& line) {
    return !is_layout(line.text) && comment_mark_length(line.text) == 0;
  };
  if (start == lines.end() || std::any_of(lines.begin(), start, holds_text)) return std::nullopt;

  ScannedLines found;
  while (start != lines.end()) {
    const auto end = std::adjacent_find(start + 1, lines.end(), starts_variable);
    const std::string_view type = start[1].text.substr(type_mark.size());
    std::string text;
    bool has_rows = true;
    for (const Line& line : std::span(start, end)) {
      if (holds_text(line)) (text += line.text) += '\n';
      has_rows = has_rows && !line.text.starts_with("# ndims");
    }
    std::vector<Entries> value;
    if (type.ends_with("string")) value = {{std::string(trimmed(text))}};
    if (has_rows && (type.ends_with("scalar") || type.ends_with("matrix"))) value = matrix_in(text);
    if (type.ends_with("diagonal matrix") && value.size() <= 3) value = with_zeros(value);

    if (!value.empty()) {
      found.assignments.push_back(
          {start->number, std::string(start->text.substr(name_mark.size())), std::move(value)});
    } else if (type != "scalar struct") {
      found.unread.push_back(*start);
    }
    start = end;
  }
  return found;
}

}  // namespace cylperm
