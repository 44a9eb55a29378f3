#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

/// Lower case, with Greek letters spelled out and without punctuation.
std::string squeezed(std::string_view heading);

/// Each squeezed. Spaces and punctuation part them, and so does a capital after a small letter.
std::vector<std::string> words_in(std::string_view text);

/// The fewest characters to add, drop, change or swap with a neighbour.
long edit_distance(std::string_view a, std::string_view b);

}  // namespace cylperm
