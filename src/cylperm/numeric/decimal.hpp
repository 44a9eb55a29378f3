#pragma once

#include <string>

#include "cylperm/numeric/scalar.hpp"
#include "cylperm/numeric/value.hpp"

// From enclosures to decimal digits and back (docs/proofs/arithmetic.md, "Printing").
namespace cylperm {

/// The power of ten of a decimal place: -3 for thousandths.
struct Place {
  long exponent;
};

/// The last place printed when `digits` digits of a value with this scale are asked for.
Place last_place(const Bound& scale, long digits);

/// How many bits too wide the enclosure is to be printed down to `place`; at most 0 if it will do.
Bits missing_bits(const Box& enclosure, Place place);

/// Prints the enclosure's midpoint down to `place`,
/// with a bound on the distance to any point of it.
Value to_value(const Box& enclosure, Place place);
/// Prints an approximation that may lie far from the truth, with a bound on that distance.
Value to_value(const Box& approximation, Place place, const Box& truth);

/// Whether a printed error is at most one unit of the place.
bool is_within_a_unit(const std::string& error, Place place);

/// Encloses a decimal literal such as "-1.5e-3".
Interval enclose_decimal(const std::string& literal);
/// Encloses every number within the value's error.
Box enclose(const Value& value);
/// Encloses just the number that is printed.
Box enclose_digits(const Value& value);
Symmetric<Box> enclose_digits(const Symmetric<Value>& matrix);
Bound error_of(const Value& value);
Interval power_of_ten(long exponent);

/// The bound, rounded up to one significant digit, as in "4e-31".
std::string format_bound(const Bound& bound);
/// The midpoint to at most `digits` significant digits, for messages.
std::string format_short(const Interval& x, int digits);
std::string format_short(const Box& z, int digits);

}  // namespace cylperm
