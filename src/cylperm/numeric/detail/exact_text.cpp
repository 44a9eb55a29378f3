#include "cylperm/numeric/detail/exact_text.hpp"

#include <fmt/format.h>

#include <cstring>

#include "cylperm/numeric/detail/verbatim_float.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/interval.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm::detail {

std::string exact_text(mpz_srcptr x) {
  std::string digits(mpz_sizeinbase(x, 10) + 2, '\0');
  mpz_get_str(digits.data(), 10, x);
  digits.resize(std::strlen(digits.c_str()));
  return digits;
}

std::string exact_text(mpq_srcptr x) {
  const std::string denominator = exact_text(mpq_denref(x));
  return exact_text(mpq_numref(x)) + (denominator == "1" ? "" : "/" + denominator);
}

// m 2^-k = m 5^k 10^-k, so every binary number is a finite decimal.
std::string exact_text(mpfr_srcptr x) {
  if (mpfr_nan_p(x)) throw InputError("an input is NaN, which is not a number");
  if (mpfr_inf_p(x)) return mpfr_signbit(x) ? "-inf" : "inf";
  if (mpfr_zero_p(x)) return "0";
  if (std::abs(mpfr_get_exp(x)) > bits_for_digits(limits::decimal_exponent + 1)) {
    throw InputError(fmt::format("an input passes the limit on sizes, 1e-{0} to 1e{0}",
                                 limits::decimal_exponent));
  }

  Integer mantissa;
  long exponent = mpfr_get_z_2exp(raw(mantissa), x);
  const auto zeros = static_cast<long>(mpz_scan1(raw(mantissa), 0));
  mantissa = abs(mantissa) >> zeros;
  exponent += zeros;
  const std::string sign = mpfr_signbit(x) ? "-" : "";
  if (exponent >= 0) return sign + exact_text(raw(Integer(mantissa << exponent)));

  Integer fives;
  mpz_ui_pow_ui(raw(fives), 5, -exponent);
  std::string digits = exact_text(raw(Integer(mantissa * fives)));
  digits.insert(0, std::max(1 - exponent - std::ssize(digits), 0L), '0');
  return sign + digits.insert(digits.size() + exponent, ".");
}

std::string exact_text(mpf_srcptr x) {
  VerbatimFloat copy(static_cast<Bits>(mpf_size(x) + 1) * GMP_NUMB_BITS);
  mpfr_set_f(copy.get(), x, MPFR_RNDN);
  return exact_text(copy.get());
}

std::string exact_text_of_float(long double x) {
  VerbatimFloat copy(std::numeric_limits<long double>::digits);
  mpfr_set_ld(copy.get(), x, MPFR_RNDN);
  return exact_text(copy.get());
}

std::string exact_complex_text(const std::string& re, const std::string& im) {
  if (im == "0" || re.ends_with("inf")) return re;
  if (im.ends_with("inf")) return im;
  const bool quotient = im.find('/') != std::string::npos;
  return fmt::format("{}{}{}{}", re, im.starts_with('-') ? "" : "+", im, quotient ? "*i" : "i");
}

}  // namespace cylperm::detail
