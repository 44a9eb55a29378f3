#include "cylperm/numeric/polynomial_disc.hpp"

namespace cylperm {

DiscPolynomial::DiscPolynomial(const ComplexVector<Interval>& coefficients)
    : midpoints_(midpoint(coefficients)), remainders_(coefficients.size() + 1) {
  for (long k = std::ssize(coefficients) - 1; k >= 0; --k) {
    const Bound size = magnitude(midpoints_[k]);
    remainders_[k] = remainders_[k + 1] + size;
    steepness_ += Bound(static_cast<double>(k)) * size;
    radius_ += magnitude(coefficients[k] - enclose(midpoints_[k]));
  }
}

Box DiscPolynomial::operator()(const Box& w) const {
  const Complex<Real> point = midpoint(w);
  const Bound slip = magnitude(w - enclose(point));
  const Bound unit = Bound::power_of_two(-working_bits<Real>());
  // So that the powers of the midpoint, and the roundings, grow by less than 2 in all.
  if (Bound(0.25) < (slip + Bound(4) * unit) * Bound(static_cast<double>(midpoints_.size()))) {
    return widened(Box(), remainders_.front() + radius_);
  }

  // Near the centre the high powers vanish.
  const Bound reach = std::min(magnitude(w), Bound(1));
  const auto dropped_from = [&](long k) { return pow(reach, k) * remainders_[k]; };
  long terms = std::ssize(midpoints_);
  for (long step = terms / 2; step > 1; step /= 2) {
    if (dropped_from(terms - step) < radius_ + unit * remainders_.front()) terms -= step;
  }

  Complex<Real> sum;
  Complex<Real> product;
  Real scratch;
  for (long k = terms - 1; k >= 0; --k) {
    mpfr_mul(raw(product.re), raw(sum.re), raw(point.re), MPFR_RNDN);
    mpfr_mul(raw(scratch), raw(sum.im), raw(point.im), MPFR_RNDN);
    mpfr_sub(raw(product.re), raw(product.re), raw(scratch), MPFR_RNDN);
    mpfr_mul(raw(product.im), raw(sum.re), raw(point.im), MPFR_RNDN);
    mpfr_mul(raw(scratch), raw(sum.im), raw(point.re), MPFR_RNDN);
    mpfr_add(raw(product.im), raw(product.im), raw(scratch), MPFR_RNDN);
    mpfr_add(raw(sum.re), raw(product.re), raw(midpoints_[k].re), MPFR_RNDN);
    mpfr_add(raw(sum.im), raw(product.im), raw(midpoints_[k].im), MPFR_RNDN);
  }
  const Bound rounding = Bound(8) * unit * (remainders_.front() + steepness_);
  return widened(enclose(sum),
                 radius_ + dropped_from(terms) + Bound(2) * steepness_ * slip + rounding);
}

}  // namespace cylperm
