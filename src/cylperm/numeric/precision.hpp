#pragma once

#if __has_include(<boost/version.hpp>)
#include <boost/version.hpp>
#endif
// An older Boost shares one precision among all threads.
#if !defined(BOOST_VERSION) || BOOST_VERSION < 108100
#error "This header needs Boost 1.81 or later, unlike cylperm.hpp. See docs/installing.md."
#endif

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfi.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include <bit>
#include <concepts>
#include <limits>

#include "cylperm/numeric/strict_arithmetic.hpp"

namespace cylperm {

namespace mp = boost::multiprecision;

using Integer = mp::number<mp::gmp_int, mp::et_off>;
/// Floating point at the precision of the innermost PrecisionScope.
using Real = mp::number<mp::mpfr_float_backend<0>, mp::et_off>;
/// A real interval whose ends have the precision of the innermost PrecisionScope.
using Interval = mp::number<mp::mpfi_float_backend<0>, mp::et_off>;

/// A precision or an accuracy, in binary digits.
using Bits = long;

constexpr Bits bits_for_digits(long digits) { return (digits * 3322 + 999) / 1000; }
constexpr long digits_for_bits(Bits bits) { return bits * 301 / 1000; }

/// The least b with count < 2^b.
constexpr Bits bit_length(long count) {
  return static_cast<Bits>(std::bit_width(static_cast<unsigned long>(count)));
}

namespace detail {

/// The bits that Boost gives a number of this many decimal digits, found by making one.
Bits bits_of_boost_digits(unsigned digits);

/// The fewest digits for which that is at least `bits`, and at least a double's.
unsigned boost_digits_for(Bits bits);

}  // namespace detail

/// The precision that new values of type T get in this thread.
template <class T>
Bits working_bits() {
  if constexpr (std::floating_point<T>) {
    return std::numeric_limits<T>::digits;
  } else if constexpr (std::same_as<T, Interval>) {
    return detail::bits_of_boost_digits(Interval::thread_default_precision());
  } else {
    return mpfr_get_prec(T().backend().data());
  }
}

/// Gives new Reals and Intervals of this thread at least `bits` of precision, whatever their
/// operands have, and doubles their default mode. It restores the caller's settings on exit.
class PrecisionScope {
 public:
  explicit PrecisionScope(Bits bits)
      : real_(detail::boost_digits_for(bits)), interval_(Real::thread_default_precision()) {}

 private:
  template <class Number>
  class Override {
   public:
    explicit Override(unsigned digits) {
      Number::thread_default_precision(digits);
      Number::thread_default_variable_precision_options(
          mp::variable_precision_options::assume_uniform_precision);
    }
    ~Override() {
      Number::thread_default_precision(digits_);
      Number::thread_default_variable_precision_options(options_);
    }
    Override(const Override&) = delete;
    Override& operator=(const Override&) = delete;

   private:
    unsigned digits_ = Number::thread_default_precision();
    mp::variable_precision_options options_ = Number::thread_default_variable_precision_options();
  };

  detail::StrictArithmetic doubles_;
  Override<Real> real_;
  Override<Interval> interval_;
};

}  // namespace cylperm
