#include "cylperm/numeric/errors.hpp"

namespace cylperm {

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  const auto continues_character = [](char byte) { return (byte & 0xC0) == 0x80; };
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;

  std::string shown = "\"";
  for (const char byte : text.substr(0, length)) {
    const bool control = static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F;
    shown += control ? '?' : byte;
  }
  return shown + (length < text.size() ? "...\"" : "\"");
}

}  // namespace cylperm
