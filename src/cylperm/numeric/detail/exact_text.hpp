#pragma once

#include <mpfr.h>

#include <complex>
#include <concepts>
#include <string>
#include <type_traits>

// A number's exact value as the text of an Expression. Boost's types are known by their members,
// so that the everyday interface needs no Boost header.

namespace cylperm::detail {

/// Each throws InputError for a NaN.
std::string exact_text(mpfr_srcptr x);
std::string exact_text(mpz_srcptr x);
std::string exact_text(mpq_srcptr x);
std::string exact_text(mpf_srcptr x);
std::string exact_text_of_float(long double x);
std::string exact_complex_text(const std::string& re, const std::string& im);

template <class T>
concept PlainInteger = std::integral<T> && !std::same_as<T, bool> && !std::same_as<T, char>;

template <class T>
concept BoostNumber = requires(const T& x) {
  exact_text(x.backend().data());
};

/// What Boost's operators return, such as mpq_rational(1) / 3.
template <class T>
concept BoostFormula = BoostNumber<typename T::result_type>;

template <class T>
concept ExactReal = PlainInteger<T> || std::floating_point<T> || BoostNumber<T> || BoostFormula<T>;

template <ExactReal T>
std::string real_text(const T& x) {
  if constexpr (PlainInteger<T>) {
    return std::to_string(x);
  } else if constexpr (std::floating_point<T>) {
    return exact_text_of_float(x);
  } else if constexpr (BoostNumber<T>) {
    return exact_text(x.backend().data());
  } else {
    return real_text(typename T::result_type(x));
  }
}

}  // namespace cylperm::detail
