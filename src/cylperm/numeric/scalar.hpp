#pragma once

#include <numbers>

#include "cylperm/numeric/interval.hpp"

// What the algorithm templates ask of their real type T: double, an MPFR type of
// Boost.Multiprecision, or Interval. Only with Interval do the results enclose the truth.
namespace cylperm {

template <class T>
inline constexpr bool is_interval = std::same_as<T, Interval>;

namespace detail {
/// At the working precision.
Interval enclose_pi();
}  // namespace detail

template <class T>
T pi() {
  if constexpr (std::floating_point<T>) {
    return std::numbers::pi_v<T>;
  } else if constexpr (is_interval<T>) {
    return detail::enclose_pi();
  } else {
    T value;
    mpfr_const_pi(value.backend().data(), MPFR_RNDN);
    return value;
  }
}

template <class T>
T from_integer(long n) {
  return static_cast<T>(n);
}

template <class T>
double to_double(const T& x) {
  return static_cast<double>(x);
}

template <class T>
Complex<double> to_double(const Complex<T>& z) {
  return {to_double(z.re), to_double(z.im)};
}

/// The enclosure itself, or the T nearest to its midpoint.
template <class T>
T from_enclosure(const Interval& x) {
  if constexpr (is_interval<T>) {
    return x;
  } else if constexpr (std::floating_point<T>) {
    return static_cast<T>(x);
  } else {
    T value;
    mpfi_mid(value.backend().data(), raw(x));
    return value;
  }
}

template <class T>
Complex<T> from_enclosure(const Box& z) {
  return {from_enclosure<T>(z.re), from_enclosure<T>(z.im)};
}

/// Accounts for a neglected tail: intervals widen, other types have no place for it.
template <class T>
Complex<T> with_tail(const Complex<T>& z, const Bound& tail) {
  if constexpr (is_interval<T>) {
    return widened(z, tail);
  } else {
    return z;
  }
}

Box exp(const Box& z);

template <class T>
Complex<T> exp(const Complex<T>& z) {
  using std::cos, std::exp, std::sin;
  return T(exp(z.re)) * Complex<T>{cos(z.im), sin(z.im)};
}

}  // namespace cylperm
