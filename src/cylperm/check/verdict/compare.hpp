#pragma once

#include <vector>

#include "cylperm/check/check.hpp"
#include "cylperm/check/verdict/reference.hpp"
#include "cylperm/check/verdict/tolerance.hpp"

namespace cylperm {

/// The working precision for comparisons with references of this many digits.
constexpr Bits bits_to_compare(long digits) { return bits_for_digits(digits + 20); }

/// Half a unit in the finer of its last places; 0 for a formula.
Bound rounding_of(const Expression& number);

/// Fails the row, for a reason that is not a matter of digits.
void add_cause(RowCheck& check, const std::string& cause);

/// Passes the values that are merely off. What is no number, and a bound that does not hold, still
/// fail.
void excuse_digits(RowCheck& row);

/// The names that a row has answers for, as far as its inputs allow.
Question question_of(const CaseRow& row);

/// The answer less the reference, in the parts that the answer has.
Box difference(const Answer& answer, const Value& reference);

/// Holds each answer of the row against `reference`, at the working precision.
RowCheck compare_row(const CaseRow& row, const Reference& reference, const Tolerance& tolerance);

/// The further digits that the reference needs, to be ten times finer than the row's allowances.
long digits_lacking(const CaseRow& row, const Reference& reference, const Tolerance& tolerance);

}  // namespace cylperm
