#pragma once

#include "cylperm/numeric/decimal.hpp"

namespace cylperm {

/// Prints the enclosures of one attempt, and notes how far the worst falls short of the request.
class Printer {
 public:
  explicit Printer(long digits) : digits_(digits) {}

  /// To 10^-digits of `scale`.
  Value print(const Box& enclosure, const Bound& scale) {
    return print(enclosure, scale, enclosure);
  }
  /// To 10^-digits of the larger of its own size and `floor`.
  Value print_relative(const Box& enclosure, const Bound& floor = Bound(1)) {
    return print(enclosure, std::max(magnitude(enclosure), floor));
  }
  /// The digits of an approximation, with its distance from the truth as the error.
  Value print(const Box& approximation, const Bound& scale, const Box& truth) {
    const Place place = last_place(scale, digits_);
    missing_ = std::max(missing_, missing_bits(approximation, place));
    // An attempt that falls short is thrown away, and its boxes may be infinite.
    return missing_ > 0 ? Value() : to_value(approximation, place, truth);
  }

  Bits missing() const { return missing_; }

 private:
  long digits_;
  Bits missing_ = Bound::zero_exponent;
};

}  // namespace cylperm
