#include "cylperm/read/text/lines.hpp"

#include <algorithm>

#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {

std::vector<Line> lines_of(std::string_view text) {
  limits::require_within("the number of lines", std::ranges::count(text, '\n'), 0,
                         limits::table_cells);
  std::vector<Line> lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.push_back({std::ssize(lines) + 1, start, text.substr(start, end - start)});
    start = end + 1;
  }
  return lines;
}

bool is_layout(std::string_view line) {
  const bool dashes = line.find("--") != std::string_view::npos ||
                      line.find("==") != std::string_view::npos ||
                      line.find("__") != std::string_view::npos;
  return trimmed(line).empty() || is_fence(line) ||
         (dashes && line.find_first_not_of("-=_+|:,; \t") == std::string_view::npos);
}

std::size_t comment_mark_length(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  if (start == std::string_view::npos) return 0;
  const bool marked = line.substr(start).starts_with("//") ||
                      std::string_view("#%!").find(line[start]) != std::string_view::npos;
  return marked ? std::min(line.find_first_not_of("#%!/ ", start), line.size()) : 0;
}

}  // namespace cylperm
