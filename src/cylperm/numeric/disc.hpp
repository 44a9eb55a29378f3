#pragma once

#include <span>
#include <vector>

#include "cylperm/numeric/detail/verbatim_float.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

/// A disc in the complex plane that contains the number it stands for. A Box grows by up to √2
/// with every turn; a disc does not, so long chains of products use discs
/// (docs/proofs/arithmetic.md).
class Disc {
 public:
  Disc() : Disc(working_bits<Interval>()) {}
  explicit Disc(const Box& box);

  Box box() const;

  Disc& operator+=(const Disc& other);
  Disc& operator*=(long factor);
  Disc& operator/=(long divisor);
  /// The product, rounded to `bits`: small terms of a sum need few.
  friend Disc multiply(const Disc& a, const Disc& b, Bits bits);

  /// The coefficients of the product of two polynomials, by one long multiplication. They err by
  /// about 2^-bits of the largest product of two.
  friend std::vector<Disc> convolve(std::span<const Disc> a, std::span<const Disc> b, Bits bits);

 private:
  explicit Disc(Bits bits);
  void add_rounding_error();

  Bound centre_size() const;

  detail::VerbatimFloat re_;
  detail::VerbatimFloat im_;
  Bound radius_;
};

/// The same operations for the types that enclose nothing.
template <class T>
class Point {
 public:
  Point() = default;
  explicit Point(Complex<T> value) : value_(std::move(value)) {}

  const Complex<T>& box() const { return value_; }

  Point& operator+=(const Point& other) {
    value_ += other.value_;
    return *this;
  }
  Point& operator*=(long factor) { return *this = Point(from_integer<T>(factor) * value_); }
  Point& operator/=(long divisor) { return *this = Point(value_ / from_integer<T>(divisor)); }
  friend Point multiply(const Point& a, const Point& b, Bits /*bits*/) {
    return Point(a.value_ * b.value_);
  }

 private:
  Complex<T> value_;
};

/// The complex type over T for long chains of products.
template <class T>
using Chained = std::conditional_t<is_interval<T>, Disc, Point<T>>;

namespace detail {

/// For a Disc or a Point, and an exponent of at least 1.
template <class Number>
Number power_by_squaring(const Number& base, long exponent, Bits bits) {
  if (exponent == 1) return base;
  const Number root = power_by_squaring(base, exponent / 2, bits);
  const Number square = multiply(root, root, bits);
  return exponent % 2 == 0 ? square : multiply(square, base, bits);
}

}  // namespace detail

}  // namespace cylperm
