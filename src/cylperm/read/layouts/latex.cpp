#include "cylperm/read/layouts/latex.hpp"

#include <algorithm>

#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

/// Removes a group in these brackets from the front, and returns its content.
std::string_view take_group(std::string_view& text, char open = '{', char close = '}') {
  if (!text.starts_with(open)) return {};
  std::size_t end = 0;
  for (long depth = 0; end < text.size(); ++end) {
    depth += text[end] == open ? 1 : text[end] == close ? -1 : 0;
    if (depth == 0) break;
  }
  const std::string_view content = text.substr(1, end - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return content;
}

std::string plain(std::string_view text, long depth);

/// What the command at the front of `rest`, after its backslash, stands for.
std::string expand(std::string_view& rest, long depth) {
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(rest, is_letter) - rest.begin());
  const std::string_view name = rest.substr(0, std::max(length, std::size_t{1}));
  rest.remove_prefix(name.size());

  if (name == "\\" || name == "tabularnewline") {
    take_group(rest, '[', ']');
    return "\n";
  }
  if (is_one_of(name, {"cline", "cmidrule", "label", "hspace", "phantom"})) {
    take_group(rest, '(', ')');
    take_group(rest);
    return {};
  }
  if (name == "multicolumn" || name == "multirow") {
    const std::string_view span = take_group(rest);
    take_group(rest);
    const std::size_t further =
        name == "multicolumn" && span.size() == 1 && span[0] > '1' ? span[0] - '1' : 0;
    return plain(take_group(rest), depth + 1) + std::string(further, '|');
  }
  if (is_one_of(name, {"frac", "tfrac", "dfrac"})) {
    const std::string above = plain(take_group(rest), depth + 1);
    return "(" + above + ")/(" + plain(take_group(rest), depth + 1) + ")";
  }
  if (name == "sqrt") return "sqrt(" + plain(take_group(rest), depth + 1) + ")";
  if (name == "infty") return "inf";
  if (is_one_of(name, {"times", "cdot", "ast", "star"})) return "*";
  const bool markup =
      name.ends_with("rule") || name.starts_with("text") || name.starts_with("math") ||
      is_one_of(name, {"hline", "num", "bf", "rm", "it", "bm", "boldsymbol", "emph", "left",
                       "right", "operatorname", "endhead", "quad", ",", ";", "!", " ", "(", ")"});
  return markup ? std::string() : std::string(name);
}

std::string plain(std::string_view text, long depth) {
  limits::require_within("the depth of the LaTeX", depth, 0, limits::expression_depth);
  std::string result;
  while (!text.empty() && text.front() != '%') {
    const char c = text.front();
    text.remove_prefix(1);
    if (c == '\\') {
      result += expand(text, depth);
    } else if (c == '&') {
      result += '|';
    } else if (c != '$' && c != '{' && c != '}') {
      result += c == '~' ? ' ' : c;
    }
  }
  return result;
}

bool is_table_command(std::string_view line, std::string_view command) {
  const std::size_t at = line.find(command);
  if (at == std::string_view::npos || comment_mark_length(line) > 0) return false;
  const std::string_view name = line.substr(at + command.size());
  return name.starts_with("tabular") || name.starts_with("longtable") || name.starts_with("array");
}

}  // namespace

bool is_latex_table(std::string_view text) {
  if (text.find('&') == std::string_view::npos || text.find("\\\\") == std::string_view::npos) {
    return false;
  }
  return std::ranges::any_of(lines_of(text), [](const Line& line) {
    return is_table_command(line.text, "\\begin{") ||
           (line.text.find('&') != std::string_view::npos && trimmed(line.text).ends_with("\\\\"));
  });
}

std::string plain_table_of_latex(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  bool within = std::ranges::none_of(
      lines, [](const Line& line) { return is_table_command(line.text, "\\begin{"); });
  std::string table;
  for (const Line& line : lines) {
    std::string_view content = line.text;
    if (is_table_command(content, "\\begin{")) {
      within = true;
      content.remove_prefix(content.find("\\begin{") + std::string_view("\\begin").size());
      while (!take_group(content).empty() || !take_group(content, '[', ']').empty()) {
      }
    }
    const bool ends = is_table_command(content, "\\end{");
    if (ends) content = content.substr(0, content.find("\\end{"));

    if (trimmed(content).starts_with('%')) {
      table += content;
    } else if (const std::string entries = plain(content, 0); !trimmed(entries).empty()) {
      table += within ? std::string(trimmed(entries)) : "% " + std::string(trimmed(entries));
    }
    table += '\n';
    within = within && !ends;
  }
  return table;
}

}  // namespace cylperm
