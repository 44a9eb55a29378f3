#include "cylperm/numeric/errors.hpp"

#include <fmt/format.h>

#include <charconv>

namespace cylperm {

std::string as_typed(std::string_view number) {
  constexpr std::size_t longest_typed = 25;
  std::string shown;
  while (!number.empty()) {
    const std::string_view digits =
        number.substr(0, std::max(number.find_first_not_of("0123456789."), std::size_t{1}));
    number.remove_prefix(digits.size());
    double value = 0;
    const char* end = std::from_chars(digits.begin(), number.end(), value).ptr;
    const auto places = static_cast<int>(digits.size() - digits.find('.') - 1);
    const bool plain = end == digits.end();
    const bool is_double =
        digits.size() > longest_typed && digits.size() < 1'100 &&
        digits.find('.') < digits.size() &&
        (plain ? fmt::format("{:.{}f}", value, places) : fmt::format("{:.{}e}", value, places))
            .starts_with(digits);
    shown += is_double ? fmt::format("{}", value) : std::string(digits);
    if (is_double) number.remove_prefix(end - digits.end());
  }
  return shown;
}

std::string excerpt(std::string_view text) {
  const std::string typed = as_typed(text.substr(0, 2'000));
  constexpr std::size_t longest = 60;
  const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
  std::size_t length = std::min(typed.size(), longest);
  while (length > 0 && length < typed.size() && continues_character(typed[length])) --length;

  std::string shown = "\"";
  for (const char byte : typed.substr(0, length)) {
    const bool control = static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F;
    shown += control ? '?' : byte;
  }
  return shown + (length < typed.size() ? "...\"" : "\"");
}

}  // namespace cylperm
