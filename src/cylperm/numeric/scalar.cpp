#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

// One evaluation at the midpoint and a bound on the derivative: MPFI would evaluate each function
// at both ends, which is most of the cost of a lattice sum at many digits.
Box exp(const Box& z) {
  const Complex<Real> middle = midpoint(z);
  const Box offset = z - enclose(middle);
  const Bound rounding = Bound::power_of_two(1 - working_bits<Real>());

  Interval modulus;
  if (magnitude(offset.re) < Bound(0.5) && magnitude(z.re) < Bound(1e8)) {
    // No underflow, and |e^d - 1| ≤ 2|d| for |d| ≤ 1/2.
    Real value;
    const bool exact = mpfr_exp(raw(value), raw(middle.re), MPFR_RNDN) == 0;
    modulus = widened(enclose(value), exact ? Bound() : rounding * magnitude(value)) *
              widened(Interval(1), Bound(2) * magnitude(offset.re));
  } else {
    modulus = exp(z.re);
  }
  if (exactly_zero(z.im)) return {modulus, {}};

  Real sine;
  Real cosine;
  mpfr_sin_cos(raw(sine), raw(cosine), raw(middle.im), MPFR_RNDN);
  const auto part = [&](const Real& value) {
    return widened(enclose(value), rounding * magnitude(value) + magnitude(offset.im));
  };
  return modulus * Box{part(cosine), part(sine)};
}

}  // namespace cylperm
