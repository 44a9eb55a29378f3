#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// Undoes what programs do for a terminal: colours, boxes, MATLAB's common factor, R's row and
/// column numbers, Python's quotes, and the layout of data frames. Lines keep their numbers.
std::string without_display_marks(std::string_view text);

}  // namespace cylperm
