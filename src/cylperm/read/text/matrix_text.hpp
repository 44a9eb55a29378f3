#pragma once

#include "cylperm/read/text/split.hpp"

// Lists and matrices as NumPy, MATLAB, Julia, Mathematica and plain loops print them.

namespace cylperm {

/// By rows; empty unless each entry stands where a number was meant.
std::vector<Entries> matrix_in(std::string_view text);

inline bool is_row_of_numbers(std::string_view line) { return !matrix_in(line).empty(); }

/// Whether the text starts with the bracket of a list or a matrix. A pair [re, im] is a number.
bool opens_matrix(std::string_view text);

/// Whether the text is a list of several decimals in brackets, or the first line of one.
bool starts_list(std::string_view text);

/// As "grad [1.5 2.5" does. In a heading, brackets hold a unit or whole numbers.
bool ends_in_list(std::string_view line);

/// How many more square and curly brackets the text opens than it closes.
long open_brackets(std::string_view text);

/// As "Diagonal Matrix" and "2×2 Matrix{Float64}:" do.
bool announces_matrix(std::string_view line);

/// As "Columns 7 through 12", with which MATLAB and Octave head each part of a long row.
bool announces_columns(std::string_view line);

}  // namespace cylperm
