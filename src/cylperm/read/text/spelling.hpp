#pragma once

#include <string>
#include <string_view>

namespace cylperm {

/// Lower case, with Greek letters spelled out and without punctuation.
std::string squeezed(std::string_view heading);

/// The fewest characters to add, drop, change or swap with a neighbour.
long edit_distance(std::string_view a, std::string_view b);

}  // namespace cylperm
