#include "cylperm/read/text/printed_frames.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/entry_text.hpp"

namespace cylperm {
namespace {

/// Lines with no blank one among them.
using Paragraph = std::span<std::string>;

std::size_t indent_of(const std::string& line) {
  return std::min(line.find_first_not_of(' '), line.size());
}

std::size_t length_of(const std::string& line) { return line.find_last_not_of(' ') + 1; }

Paragraph paragraph_from(std::vector<std::string>& lines, std::size_t first) {
  const auto start = std::find_if(lines.begin() + static_cast<long>(first), lines.end(), length_of);
  return {start, std::find_if_not(start, lines.end(), length_of)};
}

/// The header has a backslash at its end, or in some versions the first row.
bool is_wrapped(Paragraph part) {
  return part.size() > 1 && part[0].starts_with(' ') &&
         (part[0].ends_with("  \\") || part[1].ends_with("  \\"));
}

/// False unless `next` starts with the rows of `part` again, which shows in their index.
bool join_wrapped(Paragraph part, Paragraph next) {
  if (next.size() < part.size()) return false;
  std::size_t index_width = std::min(indent_of(part[0]), indent_of(next[0]));
  for (std::size_t row = 1; row < part.size(); ++row) {
    const auto shared = std::ranges::mismatch(part[row], next[row]).in1 - part[row].begin();
    index_width = std::min(index_width, static_cast<std::size_t>(shared));
  }
  const auto ends_index = [&](std::size_t width) {
    return std::ranges::all_of(next.first(part.size()), [&](const std::string& line) {
      return line.size() < width || line[width - 1] == ' ';
    });
  };
  while (index_width > 0 && !ends_index(index_width)) --index_width;
  if (index_width == 0) return false;

  std::size_t width = 0;
  for (std::string& line : part) {
    if (line.ends_with('\\')) line.pop_back();
    width = std::max(width, length_of(line) + 2);
  }
  for (std::size_t row = 0; row < part.size(); ++row) {
    part[row].resize(width, ' ');
    part[row] += std::exchange(next[row], {}).substr(index_width);
  }
  return true;
}

/// The names of the index stand under the start of the header, which is blank or names the columns
/// as a whole.
void lift_index_names(Paragraph frame) {
  if (frame.size() < 3 || frame[0].find("  ") == std::string::npos ||
      length_of(frame[1]) >= length_of(frame[0]) || frame[1].starts_with(' ') ||
      length_of(frame[2]) != length_of(frame[0]) ||
      std::ranges::any_of(split_line(frame[1], blank_delimiter).entries, is_numberlike)) {
    return;
  }
  if (frame[1].size() == frame[0].size() && frame[1].find(' ') == length_of(frame[1])) {
    std::fill(frame[0].begin(), std::ranges::find(frame[0], ' '), ' ');
  }
  if (length_of(frame[1]) >= indent_of(frame[0])) return;
  const std::string names = frame[1].substr(0, length_of(frame[1]));
  frame[0].replace(0, names.size(), names);
  frame[1].clear();
  for (std::size_t row = 3; row < frame.size(); ++row) {
    const std::size_t blank = indent_of(frame[row]);
    if (blank > 0 && blank < names.size() && names[blank - 1] == ' ' && names[blank] != ' ') {
      frame[row].replace(0, blank, frame[row - 1].substr(0, blank));
    }
  }
}

/// A series has the name of its index above it, and "Name: k_eff, dtype: float64" under it.
void lift_series_name(Paragraph lines) {
  constexpr std::string_view lead = "Name: ";
  std::string& footer = lines.back();
  const std::size_t end = footer.find(", dtype: ");
  if (!footer.starts_with(lead) || end == std::string::npos) return;
  const auto header = std::find_if_not(lines.rbegin() + 1, lines.rend(), starts_with_number);
  if (header != lines.rend() && header->find(' ') == std::string::npos) {
    *header += "  " + footer.substr(lead.size(), footer.find(',') - lead.size());
  }
  footer.clear();
}

/// A matrix whose rows and columns are both labelled x and y, or counted, needs no labels.
void drop_axes(Paragraph frame) {
  const char delimiter = frame[0].starts_with(',') ? ',' : blank_delimiter;
  if (frame[0].front() != delimiter) return;
  std::string axes = frame[0];
  std::erase(axes, delimiter);
  if (!is_one_of(axes, {"xy", "xyz", "01", "012", "12", "123"}) || frame.size() <= axes.size()) {
    return;
  }
  for (std::size_t row = 1; row <= axes.size(); ++row) {
    const Entries entries = join_parts_of_numbers(split_line(frame[row], delimiter).entries);
    if (entries.size() != axes.size() + 1 ||
        !frame[row].starts_with(std::string{axes[row - 1], delimiter})) {
      return;
    }
  }
  frame[0].clear();
  for (std::size_t row = 1; row <= axes.size(); ++row) frame[row].erase(0, 2);
}

}  // namespace

void straighten_frames(std::vector<std::string>& lines) {
  for (Paragraph rest = paragraph_from(lines, 0); !rest.empty();) {
    const auto after = static_cast<std::size_t>(rest.data() + rest.size() - lines.data());
    for (std::size_t first = 0; first < rest.size(); ++first) {
      const Paragraph frame = rest.subspan(first);
      while (is_wrapped(frame) && join_wrapped(frame, paragraph_from(lines, after))) {
      }
      if (frame[0].empty()) continue;
      drop_axes(frame);
      lift_index_names(frame);
      lift_series_name(rest.first(first + 1));
    }
    rest = paragraph_from(lines, after);
  }
}

}  // namespace cylperm
