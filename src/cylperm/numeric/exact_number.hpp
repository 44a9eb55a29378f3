#pragma once

#include <optional>

#include "cylperm/numeric/expression.hpp"
#include "cylperm/numeric/interval.hpp"

// Intervals can never show that a number is zero. These numbers can, for the formulas that people
// write most: decimals, fractions, π, √3 and exp(iπr) for a rational r.

namespace cylperm {

using Rational = mp::number<mp::gmp_rational, mp::et_off>;

/// rational + root · √3.
struct Surd {
  Rational rational = 0;
  Rational root = 0;

  bool operator==(const Surd&) const = default;

  friend Surd operator-(const Surd& x) { return {-x.rational, -x.root}; }
  friend Surd operator+(const Surd& x, const Surd& y) {
    return {x.rational + y.rational, x.root + y.root};
  }
  friend Surd operator-(const Surd& x, const Surd& y) { return x + -y; }
  friend Surd operator*(const Surd& x, const Surd& y) {
    return {x.rational * y.rational + 3 * x.root * y.root,
            x.rational * y.root + x.root * y.rational};
  }
  friend Surd operator/(const Surd& x, const Surd& y) {
    const Rational norm = y.rational * y.rational - 3 * y.root * y.root;
    return x * Surd{y.rational / norm, -y.root / norm};
  }
};

/// coefficient · π^pi_power · exp(iπ · angle), with 0 ≤ angle < 1/6. Zero has no factors.
struct ExactNumber {
  Complex<Surd> coefficient;
  long pi_power = 0;
  Rational angle = 0;

  bool is_zero() const { return coefficient.re == Surd() && coefficient.im == Surd(); }
};

/// Empty if the value is not of this form, is undefined, or would take long to find.
std::optional<ExactNumber> exact_value(const Expression& expression);

/// `divisor` must not be zero.
ExactNumber operator/(const ExactNumber& dividend, const ExactNumber& divisor);

/// A part that is zero is enclosed exactly, where the angle is 0.
Box enclose(const ExactNumber& number);

}  // namespace cylperm
