#include "cylperm/numeric/disc.hpp"

namespace cylperm {
namespace {

// From here on three real products and five sums beat four products and two sums.
constexpr Bits karatsuba_bits = 1200;

Real zero_with(Bits bits) {
  const PrecisionScope scope(bits);
  return {};
}

Bits precision_of(const Complex<Real>& z) {
  return std::min(mpfr_get_prec(raw(z.re)), mpfr_get_prec(raw(z.im)));
}

void multiply_directly(Complex<Real>& product, const Complex<Real>& a, const Complex<Real>& b,
                       mpfr_ptr scratch) {
  mpfr_mul(raw(product.re), raw(a.re), raw(b.re), MPFR_RNDN);
  mpfr_mul(scratch, raw(a.im), raw(b.im), MPFR_RNDN);
  mpfr_sub(raw(product.re), raw(product.re), scratch, MPFR_RNDN);
  mpfr_mul(raw(product.im), raw(a.re), raw(b.im), MPFR_RNDN);
  mpfr_mul(scratch, raw(a.im), raw(b.re), MPFR_RNDN);
  mpfr_add(raw(product.im), raw(product.im), scratch, MPFR_RNDN);
}

void multiply_by_karatsuba(Complex<Real>& product, const Complex<Real>& a, const Complex<Real>& b,
                           mpfr_ptr scratch) {
  mpfr_add(raw(product.re), raw(a.re), raw(a.im), MPFR_RNDN);
  mpfr_add(scratch, raw(b.re), raw(b.im), MPFR_RNDN);
  mpfr_mul(raw(product.im), raw(product.re), scratch, MPFR_RNDN);
  mpfr_mul(raw(product.re), raw(a.re), raw(b.re), MPFR_RNDN);
  mpfr_mul(scratch, raw(a.im), raw(b.im), MPFR_RNDN);
  mpfr_sub(raw(product.im), raw(product.im), raw(product.re), MPFR_RNDN);
  mpfr_sub(raw(product.im), raw(product.im), scratch, MPFR_RNDN);
  mpfr_sub(raw(product.re), raw(product.re), scratch, MPFR_RNDN);
}

}  // namespace

Disc::Disc(const Box& box) : centre_(midpoint(box)), radius_(magnitude(box - enclose(centre_))) {}

Disc::Disc(Bits bits) : centre_{zero_with(bits), zero_with(bits)} {}

Box Disc::box() const { return widened(enclose(centre_), radius_); }

// After rounding each part once, to nearest.
void Disc::add_rounding_error() {
  const auto exponent = [](const Real& x) {
    if (mpfr_regular_p(raw(x))) return mpfr_get_exp(raw(x));
    return mpfr_zero_p(raw(x)) ? Bound::zero_exponent : -Bound::zero_exponent;
  };
  const long largest = std::max(exponent(centre_.re), exponent(centre_.im));
  if (largest == Bound::zero_exponent) return;
  radius_ += Bound::power_of_two(largest - precision_of(centre_));
}

Disc& Disc::operator+=(const Disc& other) {
  mpfr_add(raw(centre_.re), raw(centre_.re), raw(other.centre_.re), MPFR_RNDN);
  mpfr_add(raw(centre_.im), raw(centre_.im), raw(other.centre_.im), MPFR_RNDN);
  radius_ += other.radius_;
  add_rounding_error();
  return *this;
}

Disc& Disc::operator*=(long factor) {
  mpfr_mul_si(raw(centre_.re), raw(centre_.re), factor, MPFR_RNDN);
  mpfr_mul_si(raw(centre_.im), raw(centre_.im), factor, MPFR_RNDN);
  radius_ = radius_ * Bound(static_cast<double>(factor));
  add_rounding_error();
  return *this;
}

Disc& Disc::operator/=(long divisor) {
  mpfr_div_si(raw(centre_.re), raw(centre_.re), divisor, MPFR_RNDN);
  mpfr_div_si(raw(centre_.im), raw(centre_.im), divisor, MPFR_RNDN);
  radius_ = radius_ * Bound((1 + 0x1p-50) / static_cast<double>(divisor));
  add_rounding_error();
  return *this;
}

Disc multiply(const Disc& a, const Disc& b, Bits bits) {
  Disc product(bits);
  Real scratch = zero_with(bits);
  const auto method = bits < karatsuba_bits ? multiply_directly : multiply_by_karatsuba;
  method(product.centre_, a.centre_, b.centre_, raw(scratch));

  // Either method errs by less than 16 · 2^-precision · |a||b|.
  const Bound size_a = magnitude(a.centre_);
  const Bound size_b = magnitude(b.centre_);
  const Bound rounding = Bound::power_of_two(4 - precision_of(product.centre_));
  product.radius_ = size_a * (b.radius_ + rounding * size_b) + a.radius_ * (size_b + b.radius_);
  return product;
}

}  // namespace cylperm
