#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <boost/multiprecision/mpfi.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include <bit>
#include <concepts>
#include <limits>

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

/// The precision that new values of type T get in this thread.
template <class T>
Bits working_bits() {
  if constexpr (std::floating_point<T>) {
    return std::numeric_limits<T>::digits;
  } else if constexpr (std::same_as<T, Interval>) {
    return static_cast<Bits>(mp::detail::digits10_2_2(Interval::thread_default_precision()));
  } else {
    return mpfr_get_prec(T().backend().data());
  }
}

/// Gives new Reals and Intervals of this thread at least `bits` of precision, whatever their
/// operands have, and restores the caller's Boost settings on exit.
class PrecisionScope {
 public:
  explicit PrecisionScope(Bits bits) : real_(digits_of(bits)), interval_(digits_of(bits)) {}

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

  // The inverse of Boost's conversion, so that a scope at working_bits() changes nothing.
  static unsigned digits_of(Bits bits) {
    const auto wanted = static_cast<unsigned long>(std::max(bits, Bits{53}));
    auto digits = static_cast<unsigned>(digits_for_bits(static_cast<Bits>(wanted)) - 1);
    while (mp::detail::digits10_2_2(digits) < wanted) ++digits;
    return digits;
  }

  Override<Real> real_;
  Override<Interval> interval_;
};

}  // namespace cylperm
