#pragma once

#include <array>
#include <string>
#include <vector>

namespace cylperm {

/// As a delimiter, a space stands for any run of spaces and tabs.
inline constexpr char blank_delimiter = ' ';

/// Those that a table may have, the likeliest first.
inline constexpr std::array<char, 5> delimiters{',', ';', '\t', '|', blank_delimiter};

using Entries = std::vector<std::string>;

struct SplitLine {
  /// Trimmed and unquoted.
  Entries entries;
  /// The characters used, with the line end. Quoted entries may span lines.
  std::size_t length = 0;
  bool open_quote = false;
};

enum class Brackets {
  plain,
  /// A delimiter within brackets is part of the entry, as in Fortran's (1.0, 2.0).
  protect
};

/// Cuts the first record of `text` into entries.
SplitLine split_line(std::string_view text, char delimiter, Brackets brackets = Brackets::plain);

/// Without spaces, tabs, line ends and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

}  // namespace cylperm
