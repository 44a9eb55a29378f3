#include "cylperm/numeric/decimal.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cstring>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

/// mantissa · 10^place, positional unless that would need many zeros.
std::string format_decimal(const Integer& mantissa, Place place) {
  if (mantissa == 0) return "0";
  std::string digits(mpz_sizeinbase(raw(mantissa), 10) + 2, '\0');
  mpz_get_str(digits.data(), 10, raw(Integer(abs(mantissa))));
  digits.resize(std::strlen(digits.c_str()));

  const long whole_digits = std::ssize(digits) + place.exponent;
  if (place.exponent > 0 || whole_digits > 16 || whole_digits < -5) {
    if (digits.size() > 1) digits.insert(1, ".");
    digits += fmt::format("e{}", whole_digits - 1);
  } else if (whole_digits <= 0) {
    digits.insert(0, "0." + std::string(-whole_digits, '0'));
  } else if (place.exponent < 0) {
    digits.insert(whole_digits, ".");
  }
  return mantissa < 0 ? "-" + digits : digits;
}

Integer nearest_integer(const Interval& x) {
  Integer nearest;
  if (!contains_zero(x)) mpfr_get_z(raw(nearest), raw(midpoint(x)), MPFR_RNDN);
  return nearest;
}

/// Enough precision to hold a number of this size down to `place`.
Bits bits_down_to(const Bound& size, Place place) {
  return size.exponent() + bits_for_digits(-place.exponent) + std::abs(place.exponent) / 1000 + 40;
}

}  // namespace

Place last_place(const Bound& scale, long digits) {
  if (scale.is_zero() || !scale.is_finite()) return {-digits};
  // The nudge keeps a scale of 1 in one decade, on whichever side of 1 it was rounded.
  return {static_cast<long>(std::floor(scale.log10() + 1e-9)) - digits};
}

Bits missing_bits(const Box& enclosure, Place place) {
  // A hundredth of a unit in the last place.
  const double allowed = static_cast<double>(place.exponent - 2) * std::log2(10.0);
  return width(enclosure).exponent() - static_cast<Bits>(std::floor(allowed));
}

Value to_value(const Box& enclosure, Place place) { return to_value(enclosure, place, enclosure); }

Value to_value(const Box& approximation, Place place, const Box& truth) {
  const PrecisionScope scope(bits_down_to(magnitude(approximation), place));
  const Interval per_unit = power_of_ten(-place.exponent);
  const Box units = per_unit * approximation;
  const Integer re = nearest_integer(units.re);
  const Integer im = nearest_integer(units.im);
  const Bound error_units = magnitude((&truth == &approximation ? units : per_unit * truth) -
                                      Box{enclose(re), enclose(im)});

  std::string error = "0";
  if (Bound(0.85) < error_units) {
    error = format_bound(error_units * reciprocal_bound(per_unit));
  } else if (!error_units.is_zero()) {
    // Whole tenths of a unit, so that the text does not depend on how narrow the enclosure was.
    const Bound tenths = std::max(error_units * Bound(10), Bound(1));
    const double count =
        std::ceil(std::ldexp(tenths.mantissa(), static_cast<int>(tenths.exponent())));
    error = fmt::format("{}e{}", static_cast<int>(count), place.exponent - 1);
  }
  return {format_decimal(re, place), format_decimal(im, place), error};
}

bool is_within_a_unit(const std::string& error, Place place) {
  if (error == "0") return true;
  // We write an error as one digit and an exponent.
  long exponent = 0;
  const char* end = error.data() + error.size();
  if (error.size() < 3 || error[1] != 'e' || std::from_chars(&error[2], end, exponent).ptr != end) {
    return false;
  }
  return exponent < place.exponent || (exponent == place.exponent && error[0] == '1');
}

Interval enclose_decimal(const std::string& literal) {
  // MPFR reads the locale's decimal point as well as '.', and rounds each end outward.
  Real lower;
  char* end = nullptr;
  const int rounding = mpfr_strtofr(raw(lower), literal.c_str(), &end, 10, MPFR_RNDD);
  if (literal.empty() || *end != '\0') throw InputError(excerpt(literal) + " is not a number");
  Real upper = lower;
  if (rounding != 0) mpfr_nextabove(raw(upper));
  return enclose_between(lower, upper);
}

Box enclose_digits(const Value& value) {
  return {enclose_decimal(value.re), enclose_decimal(value.im)};
}

Symmetric<Box> enclose_digits(const Symmetric<Value>& matrix) {
  return {enclose_digits(matrix.xx), enclose_digits(matrix.xy), enclose_digits(matrix.yy)};
}

Bound error_of(const Value& value) { return magnitude(enclose_decimal(value.error)); }

Box enclose(const Value& value) { return widened(enclose_digits(value), error_of(value)); }

Interval power_of_ten(long exponent) {
  Integer power;
  mpz_ui_pow_ui(raw(power), 10, std::abs(exponent));
  return exponent < 0 ? 1 / enclose(power) : enclose(power);
}

std::string format_bound(const Bound& bound) {
  if (bound.is_zero()) return "0";
  if (!bound.is_finite()) return "inf";
  const PrecisionScope scope(64);
  std::array<char, 8> digit{};
  mpfr_exp_t exponent = 0;
  mpfr_get_str(digit.data(), &exponent, 10, 1, upper_end(enclose(bound)), MPFR_RNDU);
  return fmt::format("{}e{}", digit[0], exponent - 1);
}

std::string format_short(const Interval& x, int digits) {
  if (!magnitude(x).is_finite()) return "inf";
  Place place = last_place(magnitude(x), digits - 1);
  const PrecisionScope scope(bits_down_to(magnitude(x), place));
  Integer mantissa = nearest_integer(power_of_ten(-place.exponent) * x);
  for (; mantissa != 0 && mantissa % 10 == 0 && place.exponent != 0; ++place.exponent) {
    mantissa /= 10;
  }
  return format_decimal(mantissa, place);
}

std::string format_short(const Box& z, int digits) {
  return Value{format_short(z.re, digits), format_short(z.im, digits), {}}.to_string();
}

}  // namespace cylperm
