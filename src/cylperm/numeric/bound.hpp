#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

#include "cylperm/numeric/strict_arithmetic.hpp"

namespace cylperm {

/// An upper bound on a non-negative number, with a double's precision and a long's range.
/// Every operation rounds up, so a result bounds the exact result for the bounded numbers.
class Bound {
 public:
  /// The exponent of zero: below any real one, yet safe to add a few times.
  static constexpr long zero_exponent = -(1L << 50);

  Bound() = default;
  /// Exactly value · 2^exponent; infinite for a NaN.
  explicit Bound(double value, long exponent = 0) {
    if (!std::isfinite(value)) {
      mantissa_ = std::numeric_limits<double>::infinity();
      exponent_ = -zero_exponent;
    } else if (std::isnormal(value)) {
      // As frexp, whose call costs more than all else here.
      constexpr int fraction_bits = 52;
      constexpr auto half = std::bit_cast<std::uint64_t>(0.5);
      const auto bits = std::bit_cast<std::uint64_t>(std::abs(value));
      mantissa_ = std::bit_cast<double>(half | bits % (std::uint64_t{1} << fraction_bits));
      exponent_ = exponent + static_cast<long>(bits >> fraction_bits) -
                  static_cast<long>(half >> fraction_bits);
    } else if (value != 0) {
      int shift = 0;
      mantissa_ = std::frexp(std::abs(value), &shift);
      exponent_ = exponent + shift;
    }
  }
  static Bound power_of_two(long exponent) { return Bound(1, exponent); }
  static Bound infinity() { return Bound(std::numeric_limits<double>::infinity()); }

  bool is_zero() const { return mantissa_ == 0; }
  bool is_finite() const { return std::isfinite(mantissa_); }
  /// The bound is mantissa() · 2^exponent(), which is less than 2^exponent().
  double mantissa() const { return mantissa_; }
  long exponent() const { return exponent_; }
  /// Approximate.
  double log10() const {
    return std::log10(mantissa_) + static_cast<double>(exponent_) * std::log10(2.0);
  }

  friend Bound operator+(const Bound& a, const Bound& b) {
    const auto& [small, large] = std::minmax(a, b);
    if (small.is_zero()) return large;
    // Raising a far smaller term to 2^-100 of the other keeps its scaling exact.
    const long shift = std::max(small.exponent_ - large.exponent_, -100L);
    const auto power = std::bit_cast<double>(static_cast<std::uint64_t>(1023 + shift) << 52);
    return rounded_up(large.mantissa_ + small.mantissa_ * power, large.exponent_);
  }
  friend Bound operator*(const Bound& a, const Bound& b) {
    return rounded_up(a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_);
  }
  friend Bound sqrt(const Bound& a) {
    const long odd = a.exponent_ & 1;
    return rounded_up(std::sqrt(odd != 0 ? 2 * a.mantissa_ : a.mantissa_), (a.exponent_ - odd) / 2);
  }
  friend Bound hypot(const Bound& a, const Bound& b) { return sqrt(a * a + b * b); }
  friend Bound pow(Bound base, long power) {
    Bound result(1);
    for (; power > 0; power /= 2, base = base * base) {
      if (power % 2 != 0) result = result * base;
    }
    return result;
  }
  Bound& operator+=(const Bound& other) { return *this = *this + other; }
  auto operator<=>(const Bound&) const = default;

 private:
  // The factor outweighs the rounding of the operation before it and its own, 2^-52 each at most.
  static Bound rounded_up(double value, long exponent) {
    return Bound(value * (1 + 0x1p-50), exponent);
  }

  // In this order, for the comparison.
  long exponent_ = zero_exponent;
  double mantissa_ = 0;
};

}  // namespace cylperm
