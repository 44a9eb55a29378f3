#pragma once

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/quantity.hpp"

namespace cylperm {

/// Rounds the enclosures of one attempt to decimals, and notes how far the widest falls short of
/// the request.
class Rounder {
 public:
  explicit Rounder(long digits) : digits_(digits) {}

  /// To 10^-digits of `scale`.
  Value round(const Box& enclosure, const Bound& scale) {
    return round(enclosure, scale, enclosure);
  }

  /// To 10^-digits of the scale that the quantity of this name has.
  Value round(std::string_view name, const Box& enclosure, const Yardsticks& yardsticks = {}) {
    return round(enclosure, scale_of(name, magnitude(enclosure), yardsticks));
  }

  /// The digits of an approximation, with its distance from the truth as the error.
  Value round(const Box& approximation, const Bound& scale, const Box& truth) {
    const Place place = last_place(scale, digits_);
    missing_ = std::max(missing_, missing_bits(approximation, place));
    // An attempt that falls short is thrown away, and its boxes may be infinite.
    if (missing_ > 0) return {};
    Value value = to_value(approximation, place, truth);
    // The last gate reads the error as it will be printed. Every proven value passes it.
    require_fit(&truth != &approximation || is_within_a_unit(value.error, place), "an error");
    return value;
  }

  Bits missing() const { return missing_; }

 private:
  long digits_;
  Bits missing_ = Bound::zero_exponent;
};

}  // namespace cylperm
