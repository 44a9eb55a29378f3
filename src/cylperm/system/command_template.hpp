#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace cylperm {

/// The value for a name in braces; empty to leave the braces as they are.
using Placeholders = std::function<std::optional<std::string>(const std::string&)>;

/// A shell command with each {name} filled in. A value stays text, and one word, whether its braces
/// stand within quotes or not. The shell's own ${name} is left alone.
std::string fill_in(std::string_view command, const Placeholders& value_of);

/// The text as one word of a shell command, quoted if it needs to be.
std::string shell_word(std::string_view text);

}  // namespace cylperm
