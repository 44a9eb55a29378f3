#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {
namespace {

/// 0 unless both ends are numbers of one sign, and not zero.
int common_sign(const Interval& x) {
  const bool regular = mpfr_regular_p(lower_end(x)) && mpfr_regular_p(upper_end(x));
  return regular && MPFR_SIGN(lower_end(x)) == MPFR_SIGN(upper_end(x)) ? MPFR_SIGN(lower_end(x))
                                                                       : 0;
}

}  // namespace

void set_product(Interval& product, const Interval& a, const Interval& b) {
  const int sign_of_a = common_sign(a);
  const int sign_of_b = common_sign(b);
  if (sign_of_a == 0 || sign_of_b == 0) {
    mpfi_mul(raw(product), raw(a), raw(b));
    return;
  }
  // A positive factor keeps the order of the other's ends, and a negative one reverses it.
  const auto end = [](const Interval& x, bool lower) {
    return lower ? lower_end(x) : upper_end(x);
  };
  mpfr_mul(&raw(product)->left, end(a, sign_of_b > 0), end(b, sign_of_a > 0), MPFR_RNDD);
  mpfr_mul(&raw(product)->right, end(a, sign_of_b < 0), end(b, sign_of_a < 0), MPFR_RNDU);
}

Interval whole_power(const Interval& base, long exponent) {
  if (exponent == 1) return base;
  const Interval root = whole_power(base, exponent / 2);
  return exponent % 2 == 0 ? Interval(root * root) : Interval(root * root * base);
}

void Multiplier::scale(Interval& x, const Interval& factor) {
  if (exactly_zero(x)) return;
  set_product(term_, x, factor);
  mpfi_set(raw(x), raw(term_));
}

void Multiplier::scale(Box& z, const Interval& factor) {
  scale(z.re, factor);
  scale(z.im, factor);
}

void Multiplier::scale(Box& z, const Box& factor) {
  if (exactly_zero(factor.im)) return scale(z, factor.re);
  set_product(product_.re, z.im, factor.im);
  set_product(product_.im, z.re, factor.im);
  scale(z, factor.re);
  z.re -= product_.re;
  z.im += product_.im;
}

void Multiplier::add(Interval& sum, const Interval& a, const Interval& b) {
  if (exactly_zero(a) || exactly_zero(b)) return;
  set_product(term_, a, b);
  mpfi_add(raw(sum), raw(sum), raw(term_));
}

void Multiplier::add(Box& sum, const Interval& a, const Box& b) {
  add(sum.re, a, b.re);
  add(sum.im, a, b.im);
}

void Multiplier::add(Box& sum, const Box& a, const Box& b) {
  add(sum, a.re, b);
  if (exactly_zero(a.im)) return;
  add(sum.im, a.im, b.re);
  set_product(term_, a.im, b.im);
  sum.re -= term_;
}

Box sum_of_products(const ComplexVector<Interval>& a, const ComplexVector<Interval>& b) {
  Multiplier multiplier;
  Box sum;
  for (std::size_t n = 0; n < a.size(); ++n) multiplier.add(sum, a[n], b[n]);
  return sum;
}

}  // namespace cylperm
