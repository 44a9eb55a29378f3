#include "cylperm/read/text/console_text.hpp"

#include <utility>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

std::string without_colours(std::string_view line) {
  std::string plain;
  for (std::size_t start = 0; (start = line.find("\x1b[")) != std::string_view::npos;) {
    plain += line.substr(0, start);
    line.remove_prefix(std::min(line.find_first_not_of("0123456789;", start + 2), line.size() - 1) +
                       1);
  }
  return plain += line;
}

/// The "e+03" of a line "1.0e+03 *"; empty for any other line.
std::string_view common_factor(std::string_view line) {
  line = trimmed(line);
  return line.starts_with("1.0e") && line.ends_with(" *") ? line.substr(3, line.size() - 5)
                                                          : std::string_view();
}

std::string scaled(std::string_view line, std::string_view exponent) {
  std::string result;
  for (std::size_t at = 0; at < line.size(); ++at) {
    result += line[at];
    const bool ends_number =
        is_digit(line[at]) &&
        (at + 1 == line.size() || (!is_digit(line[at + 1]) && line[at + 1] != '.'));
    if (ends_number) result += exponent;
  }
  return result;
}

/// R starts a row with "[1,]" or "[1]", and heads a matrix with "[,1] [,2]".
std::string without_indices(const std::string& line) {
  const std::string_view bare = trimmed(line);
  if (bare.starts_with("[,1]")) return {};
  const bool numbered =
      bare.starts_with("[1] ") ||
      (bare.size() > 5 && bare[0] == '[' && is_digit(bare[1]) && bare.substr(2, 3) == ",] ");
  return numbered ? std::string(bare.substr(bare.find(' '))) : line;
}

bool is_python(std::string_view line) { return line.starts_with("{'") || line.starts_with("[{'"); }

}  // namespace

std::string without_display_marks(std::string_view text) {
  const auto has = [&](std::string_view mark) { return text.find(mark) != std::string_view::npos; };
  if (!has("\x1b[") && !has(" *\n") && !has(" =\n\n") && !has("[1") && !has("{'")) {
    return std::string(text);
  }

  std::vector<std::string> lines;
  std::string exponent;
  for (const Line& each : lines_of(text)) {
    std::string line = without_indices(without_colours(each.text));
    if (is_python(line) && line.find('"') == std::string::npos) {
      std::ranges::replace(line, '\'', '"');
    }
    if (!common_factor(line).empty()) {
      exponent = common_factor(line);
      line.clear();
    } else if (starts_with_number(line)) {
      line = scaled(line, exponent);
    } else if (!trimmed(line).empty()) {
      exponent.clear();
    }
    lines.push_back(std::move(line));
  }

  std::string result;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const bool lone_value = index + 2 < lines.size() && lines[index].ends_with(" =") &&
                            lines[index + 1].empty() &&
                            (index + 3 == lines.size() || trimmed(lines[index + 3]).empty());
    result += lines[index] + (lone_value ? std::exchange(lines[index + 2], {}) : "") + '\n';
  }
  return result;
}

}  // namespace cylperm
