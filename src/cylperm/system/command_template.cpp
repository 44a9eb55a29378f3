#include "cylperm/system/command_template.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

/// Whether the shell would take the text as it stands, within quotes or without.
bool is_inert(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) {
    return is_letter(c) || is_digit(c) ||
           std::string_view("_.+-/").find(c) != std::string_view::npos;
  });
}

/// `quote` is the open quotation mark, or 0.
std::string use_of_variable(const std::string& variable, char quote) {
  if (quote == '"') return "${" + variable + "}";
  return quote == '\'' ? "'\"$" + variable + "\"'" : "\"$" + variable + "\"";
}

}  // namespace

std::string shell_word(std::string_view text) {
  if (is_inert(text)) return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return word + "'";
}

// Other values go through variables: what the shell expands it does not parse again, so even where
// we misjudge the quoting, a value cannot become a command.
std::string fill_in(std::string_view command, const Placeholders& value_of) {
  std::string assignments;
  std::string filled;
  char quote = 0;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    const std::size_t end =
        c == '{' && !filled.ends_with('$') ? command.find('}', at) : std::string_view::npos;
    const std::optional<std::string> value =
        end == std::string_view::npos ? std::nullopt
                                      : value_of(std::string(command.substr(at + 1, end - at - 1)));
    if (value) {
      const std::string variable = fmt::format("cylperm_{}", at);
      if (!is_inert(*value)) assignments += fmt::format("{}={}; ", variable, shell_word(*value));
      filled += is_inert(*value) ? *value : use_of_variable(variable, quote);
      at = end;
      continue;
    }
    filled += c;
    if (c == '\\' && quote != '\'' && at + 1 < command.size()) filled += command[++at];
    if ((c == '"' || c == '\'') && (quote == 0 || quote == c)) quote = quote == 0 ? c : '\0';
  }
  return assignments + filled;
}

}  // namespace cylperm
