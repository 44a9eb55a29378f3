#pragma once

#include "cylperm/read/text/split.hpp"

// Lists and matrices as NumPy, MATLAB, Julia, Mathematica and plain loops print them.

namespace cylperm {

/// By rows; empty unless each entry stands where a number was meant.
std::vector<Entries> matrix_in(std::string_view text);

inline bool is_row_of_numbers(std::string_view line) { return !matrix_in(line).empty(); }

/// Whether the text starts with the bracket of a list or a matrix. A pair [re, im] is a number.
bool opens_matrix(std::string_view text);

/// How many more square and curly brackets the text opens than it closes.
long open_brackets(std::string_view text);

/// As "Diagonal Matrix" and "2×2 Matrix{Float64}:" do.
bool announces_matrix(std::string_view line);

}  // namespace cylperm
