#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// Undoes what programs do for a terminal: colours, MATLAB's common factor and its "x =" on a line
/// of its own, R's row and column numbers, and Python's quotes. Lines keep their numbers.
std::string without_display_marks(std::string_view text);

}  // namespace cylperm
