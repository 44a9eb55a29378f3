#include "cylperm/numeric/interval.hpp"

#include <algorithm>
#include <array>
#include <functional>

namespace cylperm {
namespace {

/// A 53-bit MPFR number on the stack: bounds are read and written in every inner loop.
class ShortFloat {
 public:
  ShortFloat() { mpfr_custom_init_set(&number_, MPFR_ZERO_KIND, 0, 53, limbs_.data()); }
  explicit ShortFloat(const Bound& bound) : ShortFloat() {
    mpfr_set_d(&number_, bound.mantissa(), MPFR_RNDU);
    if (bound.is_finite() && !bound.is_zero()) {
      mpfr_mul_2si(&number_, &number_, bound.exponent(), MPFR_RNDU);
    }
  }
  ShortFloat(const ShortFloat&) = delete;
  ShortFloat& operator=(const ShortFloat&) = delete;
  mpfr_ptr get() { return &number_; }

 private:
  std::array<mp_limb_t, 2> limbs_{};
  __mpfr_struct number_{};
};

bool is_number(const Interval& x) { return mpfi_nan_p(raw(x)) == 0; }

using EndChoice = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

Interval choose_ends(const Interval& a, const Interval& b, EndChoice choose) {
  // mpfr_min and mpfr_max would drop a NaN.
  if (!is_number(a) || !is_number(b)) return a + b;
  Real lower;
  Real upper;
  choose(raw(lower), lower_end(a), lower_end(b), MPFR_RNDD);
  choose(raw(upper), upper_end(a), upper_end(b), MPFR_RNDU);
  return enclose_between(lower, upper);
}

}  // namespace

bool certainly_positive(const Interval& x) { return is_number(x) && mpfr_sgn(lower_end(x)) > 0; }
bool certainly_negative(const Interval& x) { return is_number(x) && mpfr_sgn(upper_end(x)) < 0; }
bool contains_zero(const Interval& x) { return !certainly_positive(x) && !certainly_negative(x); }

bool exactly_zero(const Interval& x) {
  return mpfr_zero_p(lower_end(x)) && mpfr_zero_p(upper_end(x));
}

bool contains(const Interval& outer, const Interval& inner) {
  return mpfr_lessequal_p(lower_end(outer), lower_end(inner)) != 0 &&
         mpfr_lessequal_p(upper_end(inner), upper_end(outer)) != 0;
}

Bound magnitude(mpfr_srcptr x) {
  if (mpfr_zero_p(x)) return {};
  if (!mpfr_regular_p(x)) return Bound::infinity();
  // The leading 53 bits, rounded away from zero. Every inner loop comes here.
  static_assert(GMP_NUMB_BITS == 64);
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(x));
  const mp_limb_t* top = limbs + (mpfr_get_prec(x) - 1) / GMP_NUMB_BITS;
  const bool inexact = (*top & 0x7FF) != 0 || std::any_of(limbs, top, std::identity());
  return Bound(static_cast<double>((*top >> 11) + (inexact ? 1 : 0)), mpfr_get_exp(x) - 53);
}

Bound reciprocal_bound(const Interval& x) {
  if (!certainly_positive(x)) return Bound::infinity();
  ShortFloat reciprocal;
  mpfr_ui_div(reciprocal.get(), 1, lower_end(x), MPFR_RNDU);
  return magnitude(reciprocal.get());
}

Bound width(const Interval& x) {
  ShortFloat difference;
  mpfr_sub(difference.get(), upper_end(x), lower_end(x), MPFR_RNDU);
  return magnitude(difference.get());
}

Real midpoint(const Interval& x) {
  Real middle;
  mpfi_mid(raw(middle), raw(x));
  return middle;
}

ComplexVector<Real> midpoint(const ComplexVector<Interval>& vector) {
  ComplexVector<Real> middles;
  middles.reserve(vector.size());
  for (const Box& entry : vector) middles.push_back(midpoint(entry));
  return middles;
}

Interval enclose(const Real& x) {
  Interval enclosure;
  mpfi_set_fr(raw(enclosure), raw(x));
  return enclosure;
}

ComplexVector<Interval> enclose(const ComplexVector<Real>& vector) {
  ComplexVector<Interval> boxes;
  boxes.reserve(vector.size());
  for (const Complex<Real>& entry : vector) boxes.push_back(enclose(entry));
  return boxes;
}

Interval enclose_between(const Real& lower, const Real& upper) {
  Interval enclosure;
  mpfi_interv_fr(raw(enclosure), raw(lower), raw(upper));
  return enclosure;
}

Interval enclose(const Integer& mantissa, long exponent) {
  Interval enclosure;
  mpfi_set_z(raw(enclosure), raw(mantissa));
  mpfi_mul_2si(raw(enclosure), raw(enclosure), exponent);
  return enclosure;
}

Interval enclose(const Bound& bound) {
  Interval enclosure;
  mpfi_set_fr(raw(enclosure), ShortFloat(bound).get());
  return enclosure;
}

Interval widened(Interval x, const Bound& error) {
  if (!error.is_zero()) mpfi_increase(raw(x), ShortFloat(error).get());
  return x;
}

Interval hull(const Interval& a, const Interval& b) {
  Interval both;
  mpfi_union(raw(both), raw(a), raw(b));
  return both;
}

Interval minimum(const Interval& a, const Interval& b) { return choose_ends(a, b, mpfr_min); }
Interval maximum(const Interval& a, const Interval& b) { return choose_ends(a, b, mpfr_max); }

}  // namespace cylperm
