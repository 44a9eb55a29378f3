#include "cylperm/check/diagnose/machine_numbers.hpp"

#include "cylperm/numeric/decimal.hpp"

namespace cylperm {
namespace {

bool is_printed_binary(const WrittenDecimal& decimal, Bits bits, long useful_digits) {
  const PrecisionScope scope(bits_for_digits(decimal.significant_digits + 20));
  const Interval written = enclose_decimal(decimal.text);
  Real nearest = midpoint(written);
  mpfr_prec_round(raw(nearest), bits, MPFR_RNDN);
  const long place = std::max(decimal.last_place, decimal.first_place() - useful_digits + 1);
  return magnitude(Interval(written - enclose(nearest))) <
         Bound(0.501) * magnitude(power_of_ten(place));
}

}  // namespace

bool is_printed_double(const WrittenDecimal& decimal) {
  return is_printed_binary(decimal, 53, decimal.significant_digits);
}

// A single is often widened to a double before it is printed.
bool is_printed_single(const WrittenDecimal& decimal) { return is_printed_binary(decimal, 24, 15); }

bool is_beyond_doubles(const Expression& number) {
  const auto is_long = [](const std::optional<WrittenDecimal>& part) {
    return part && part->significant_digits >= 20 && !is_printed_double(*part);
  };
  const LiteralParts parts = literal_parts(number);
  return is_long(parts.re) || is_long(parts.im);
}

}  // namespace cylperm
