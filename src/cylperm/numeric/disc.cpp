#include "cylperm/numeric/disc.hpp"

namespace cylperm {
namespace {

// From here on three real products and five sums beat four products and two sums.
constexpr Bits karatsuba_bits = 1200;

using Operand = Complex<mpfr_srcptr>;

void multiply_directly(Complex<mpfr_ptr> product, Operand a, Operand b, mpfr_ptr scratch) {
  mpfr_mul(product.re, a.re, b.re, MPFR_RNDN);
  mpfr_mul(scratch, a.im, b.im, MPFR_RNDN);
  mpfr_sub(product.re, product.re, scratch, MPFR_RNDN);
  mpfr_mul(product.im, a.re, b.im, MPFR_RNDN);
  mpfr_mul(scratch, a.im, b.re, MPFR_RNDN);
  mpfr_add(product.im, product.im, scratch, MPFR_RNDN);
}

void multiply_by_karatsuba(Complex<mpfr_ptr> product, Operand a, Operand b, mpfr_ptr scratch) {
  mpfr_add(product.re, a.re, a.im, MPFR_RNDN);
  mpfr_add(scratch, b.re, b.im, MPFR_RNDN);
  mpfr_mul(product.im, product.re, scratch, MPFR_RNDN);
  mpfr_mul(product.re, a.re, b.re, MPFR_RNDN);
  mpfr_mul(scratch, a.im, b.im, MPFR_RNDN);
  mpfr_sub(product.im, product.im, product.re, MPFR_RNDN);
  mpfr_sub(product.im, product.im, scratch, MPFR_RNDN);
  mpfr_sub(product.re, product.re, scratch, MPFR_RNDN);
}

Interval enclose_part(const detail::VerbatimFloat& part) {
  Interval enclosure;
  mpfi_set_fr(raw(enclosure), part.get());
  return enclosure;
}

Bits granted(Bits bits) { return detail::bits_of_boost_digits(detail::boost_digits_for(bits)); }

}  // namespace

Disc::Disc(const Box& box) : Disc() {
  mpfi_mid(re_.get(), raw(box.re));
  mpfi_mid(im_.get(), raw(box.im));
  radius_ = magnitude(box - Box{enclose_part(re_), enclose_part(im_)});
}

Disc::Disc(Bits bits) : re_(bits), im_(bits) {}

Box Disc::box() const { return widened(Box{enclose_part(re_), enclose_part(im_)}, radius_); }

Bound Disc::centre_size() const { return hypot(magnitude(re_.get()), magnitude(im_.get())); }

// After rounding each part once, to nearest.
void Disc::add_rounding_error() {
  const auto exponent = [](mpfr_srcptr x) {
    if (mpfr_regular_p(x)) return mpfr_get_exp(x);
    return mpfr_zero_p(x) ? Bound::zero_exponent : -Bound::zero_exponent;
  };
  const long largest = std::max(exponent(re_.get()), exponent(im_.get()));
  if (largest == Bound::zero_exponent) return;
  radius_ += Bound::power_of_two(largest - mpfr_get_prec(re_.get()));
}

Disc& Disc::operator+=(const Disc& other) {
  mpfr_add(re_.get(), re_.get(), other.re_.get(), MPFR_RNDN);
  mpfr_add(im_.get(), im_.get(), other.im_.get(), MPFR_RNDN);
  radius_ += other.radius_;
  add_rounding_error();
  return *this;
}

Disc& Disc::operator*=(long factor) {
  mpfr_mul_si(re_.get(), re_.get(), factor, MPFR_RNDN);
  mpfr_mul_si(im_.get(), im_.get(), factor, MPFR_RNDN);
  radius_ = radius_ * Bound(static_cast<double>(factor));
  add_rounding_error();
  return *this;
}

Disc& Disc::operator/=(long divisor) {
  mpfr_div_si(re_.get(), re_.get(), divisor, MPFR_RNDN);
  mpfr_div_si(im_.get(), im_.get(), divisor, MPFR_RNDN);
  radius_ = radius_ * Bound((1 + 0x1p-50) / static_cast<double>(divisor));
  add_rounding_error();
  return *this;
}

Disc multiply(const Disc& a, const Disc& b, Bits bits) {
  const Bits precision = granted(bits);
  Disc product(precision);
  detail::VerbatimFloat scratch(precision);
  const auto method = bits < karatsuba_bits ? multiply_directly : multiply_by_karatsuba;
  method({product.re_.get(), product.im_.get()}, {a.re_.get(), a.im_.get()},
         {b.re_.get(), b.im_.get()}, scratch.get());

  // Either method errs by less than 16 · 2^-precision · |a||b|.
  const Bound size_a = a.centre_size();
  const Bound size_b = b.centre_size();
  const Bound rounding = Bound::power_of_two(4 - precision);
  product.radius_ = size_a * (b.radius_ + rounding * size_b) + a.radius_ * (size_b + b.radius_);
  return product;
}

}  // namespace cylperm
