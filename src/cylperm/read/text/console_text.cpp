#include "cylperm/read/text/console_text.hpp"

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/matrix_text.hpp"
#include "cylperm/read/text/printed_frames.hpp"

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

/// Draws a box with bars and dashes. A single bar only sets off the numbers of the rows.
std::string without_box(const std::string& line) {
  std::string plain;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view next = std::string_view(line).substr(at, line[at] == '\xE2' ? 3 : 0);
    const bool bar =
        !next.empty() && is_one_of(next, {"│", "┃", "┆", "┊", "║", "⎡", "⎢", "⎣", "⎤", "⎥", "⎦"});
    const bool box = bar || (next >= "\u2500" && next <= "\u257F" && next.size() == 3);
    plain += bar ? '|' : box ? '-' : line[at];
    at += box ? 2 : 0;
  }
  const bool empty = plain.find_first_not_of("| ") == std::string::npos;
  if (plain != line && (empty || std::ranges::count(plain, '|') == 1)) {
    std::ranges::replace(plain, '|', ' ');
  }
  return plain;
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

/// R starts a row with "[1,]" or "[1]", and heads a matrix with "[,1] [,2]". YAML has a dash.
std::string without_indices(const std::string& line) {
  const std::string_view bare = trimmed(line);
  if (bare.starts_with("[,1]")) return {};
  if (bare.starts_with("- [")) return std::string(bare.substr(2));
  const bool numbered =
      bare.starts_with("[1] ") ||
      (bare.size() > 5 && bare[0] == '[' && is_digit(bare[1]) && bare.substr(2, 3) == ",] ");
  return numbered ? std::string(bare.substr(bare.find(' '))) : line;
}

bool is_python(std::string_view line) { return line.starts_with("{'") || line.starts_with("[{'"); }

}  // namespace

std::string without_display_marks(std::string_view text) {
  std::vector<std::string> lines;
  std::string exponent;
  for (const Line& each : lines_of(text)) {
    std::string line = without_indices(without_box(without_colours(each.text)));
    if (is_python(line) && line.find('"') == std::string::npos) {
      std::ranges::replace(line, '\'', '"');
    }
    if (!common_factor(line).empty()) {
      exponent = common_factor(line);
      line.clear();
    } else if (!exponent.empty() && starts_with_number(line)) {
      line = scaled(line, exponent);
    } else if (!trimmed(line).empty() && !announces_columns(line)) {
      exponent.clear();
    }
    lines.push_back(std::move(line));
  }

  straighten_frames(lines);
  std::string result;
  for (const std::string& line : lines) (result += line) += '\n';
  return result;
}

}  // namespace cylperm
