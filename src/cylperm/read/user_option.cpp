#include "cylperm/read/user_option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <atomic>

#include "cylperm/read/text/split.hpp"
#include "cylperm/system/command_template.hpp"

namespace cylperm {
namespace {

std::atomic<Interface> interface_in_use = Interface::command_line;

std::string python_string(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '\n') literal += '\\';
    literal += c == '\n' ? 'n' : c;
  }
  return literal + '"';
}

/// Each part between the marks is quoted if it needs to be, which leaves a,b and a=b as they are.
std::string shell_parts(std::string_view value, char mark) {
  const std::size_t at = value.rfind(mark);
  if (at == std::string_view::npos) return shell_word(value);
  return shell_parts(value.substr(0, at), mark) + mark + shell_word(value.substr(at + 1));
}

}  // namespace

void spell_options_for(Interface interface) { interface_in_use = interface; }

bool UserOption::is_offered() const {
  return interface_in_use == Interface::command_line || !keyword.empty();
}

std::string UserOption::name() const {
  return std::string(interface_in_use == Interface::python && is_offered() ? keyword : flag);
}

std::string UserOption::with(std::string_view value) const {
  if (name() == flag) {
    return fmt::format("{} {}", flag, shell_parts(value, form == Form::list ? ',' : '='));
  }
  if (form == Form::number) return fmt::format("{}={}", keyword, value);
  if (form == Form::text) return fmt::format("{}={}", keyword, python_string(value));
  if (form == Form::pair) {
    const std::size_t sign = value.rfind('=');
    return fmt::format("{}={{{}: {}}}", keyword, python_string(value.substr(0, sign)),
                       python_string(value.substr(sign + 1)));
  }
  std::vector<std::string> items =
      form == Form::list ? split_line(value, ',').entries : std::vector{std::string(value)};
  for (std::string& item : items) item = python_string(item);
  return fmt::format("{}=[{}]", keyword, fmt::join(items, ", "));
}

}  // namespace cylperm
