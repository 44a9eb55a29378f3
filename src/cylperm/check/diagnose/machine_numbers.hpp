#pragma once

#include "cylperm/read/text/written_number.hpp"

// Whether a decimal is a binary floating-point number, printed with as many digits as it has.

namespace cylperm {

bool is_printed_double(const WrittenDecimal& decimal);
bool is_printed_single(const WrittenDecimal& decimal);

/// Whether a part of it has 20 digits or more, and is no double printed in full.
bool is_beyond_doubles(const Expression& number);

}  // namespace cylperm
