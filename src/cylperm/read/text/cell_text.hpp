#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What a cell looks like, before anything is read as a number.

namespace cylperm {

using Cells = std::vector<std::string>;

/// A digit, after any signs, brackets and quotes.
bool starts_with_number(std::string_view cell);

/// The ways in which programs and spreadsheets say that they have no finite number.
bool is_not_a_number(std::string_view cell);

/// Either of these: it stands where a program meant to write a number.
inline bool is_numberlike(std::string_view cell) {
  return starts_with_number(cell) || (cell.size() > 1 && is_not_a_number(cell));
}

bool is_lattice_name(std::string_view cell);

/// The number of a heading such as "10", "inf" or "k = 10".
std::optional<std::string> number_in_heading(std::string_view heading);

/// Between spaces, "0.3 + 1.1i", "0.3 +1.1i" and "6.3 E-6" are still one number.
Cells join_parts_of_numbers(const Cells& words);

}  // namespace cylperm
