#pragma once

// Results as Boost's MPFR numbers and MPFI intervals.

#include "cylperm/cylperm.hpp"
#include "cylperm/numeric/decimal.hpp"

namespace cylperm {

/// The T nearest to the value's digits, at the precision that new Ts have. T is an MPFR type of
/// Boost.Multiprecision.
template <class T>
Complex<T> to_number(const Value& value) {
  Complex<T> z;
  if (mpfr_set_str(z.re.backend().data(), value.re.c_str(), 10, MPFR_RNDN) != 0 ||
      mpfr_set_str(z.im.backend().data(), value.im.c_str(), 10, MPFR_RNDN) != 0) {
    throw InputError(excerpt(value.to_string()) + " is not a number");
  }
  return z;
}

template <class T>
Symmetric<Complex<T>> to_numbers(const Symmetric<Value>& matrix) {
  return {to_number<T>(matrix.xx), to_number<T>(matrix.xy), to_number<T>(matrix.yy)};
}

/// Intervals that contain every number within the value's error. They have the precision that its
/// digits need, whatever precision is in force.
inline Box to_interval(const Value& value) {
  const PrecisionScope scope(
      bits_for_digits(std::max(std::ssize(value.re), std::ssize(value.im)) + 5));
  return enclose(value);
}

/// Contains the true tensor. Throws Unreachable for one that is not proven.
inline Symmetric<Box> to_intervals(const Tensor& tensor) {
  if (!tensor.proven) {
    throw Unreachable("this tensor's errors are estimates, so it has no enclosure");
  }
  return {to_interval(tensor.xx), to_interval(tensor.xy), to_interval(tensor.yy)};
}

}  // namespace cylperm
