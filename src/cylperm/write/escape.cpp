#include "cylperm/write/escape.hpp"

#include <algorithm>

#include "cylperm/read/text/encoding.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string replaced;
  std::string_view rest = text;
  for (auto at = rest.find(from); at != std::string_view::npos; at = rest.find(from)) {
    replaced.append(rest.substr(0, at)).append(to);
    rest.remove_prefix(at + from.size());
  }
  text = replaced.append(rest);
}

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped = escape_terminal(text);
  replace_all(escaped, "&", "&amp;");
  replace_all(escaped, "<", "&lt;");
  replace_all(escaped, ">", "&gt;");
  replace_all(escaped, "\"", "&quot;");
  replace_all(escaped, "'", "&#39;");
  // Valid Unicode, but not allowed in XML.
  replace_all(escaped, "\xEF\xBF\xBE", "?");
  replace_all(escaped, "\xEF\xBF\xBF", "?");
  return escaped;
}

std::string escape_csv(std::string_view text) {
  std::string field(text);
  if (text.find_first_of(",\"\r\n") == std::string_view::npos) return field;
  replace_all(field, "\"", "\"\"");
  return '"' + field + '"';
}

std::string escape_spreadsheet(const std::string& text) {
  const auto start = text.find_first_not_of(" \t\r\n");
  if (start == std::string::npos ||
      std::string_view("=+-@").find(text[start]) == std::string_view::npos) {
    return text;
  }
  const std::optional<Expression> number = try_expression(text);
  if (!number) return "'" + text;
  const bool plain = number->is_literal() && !number->is_infinite() && !literal_parts(*number).im;
  return plain ? text : "(" + text + ")";
}

std::string escape_terminal(std::string_view text) {
  std::string shown = as_valid_utf8(text);
  std::ranges::replace_if(shown, is_control, ' ');
  // The second range of control characters, U+0080 to U+009F, becomes no-break spaces.
  for (std::size_t at = 0; at + 1 < shown.size(); ++at) {
    if (shown[at] == '\xC2' && static_cast<unsigned char>(shown[at + 1]) < 0xA0) {
      shown[at + 1] = '\xA0';
    }
  }
  return shown;
}

}  // namespace cylperm
