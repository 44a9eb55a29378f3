#pragma once

#include <vector>

#include "cylperm/check/verdict/judge.hpp"
#include "cylperm/check/verdict/reference.hpp"
#include "cylperm/check/verdict/tolerance.hpp"

namespace cylperm {

/// The working precision for comparisons with references of this many digits.
constexpr Bits bits_to_compare(long digits) { return bits_for_digits(digits + 20); }

/// Half a unit in the finer of its last places; 0 for a formula.
Bound rounding_of(const Expression& number);

/// The names that a row has answers for, as far as its inputs allow.
Question question_of(const CaseRow& row);

/// The answer less the reference, in the parts that the answer has.
Box difference(const Answer& answer, const Value& reference);

/// How far each answer of the row lies from `reference`, at the working precision.
MeasuredRow measure_row(const CaseRow& row, const Reference& reference, const Tolerance& tolerance);

/// Measures the row, and judges it by the tolerance alone.
RowCheck compare_row(const CaseRow& row, const Reference& reference, const Tolerance& tolerance);

/// The further digits that the reference needs, to be ten times finer than the row's allowances.
long digits_lacking(const CaseRow& row, const Reference& reference, const Tolerance& tolerance);

}  // namespace cylperm
