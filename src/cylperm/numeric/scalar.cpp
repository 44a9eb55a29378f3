#include "cylperm/numeric/scalar.hpp"

#include <mutex>

#include "cylperm/numeric/detail/verbatim_float.hpp"

namespace cylperm {

// MPFR keeps its π for one thread only, and starts again for each further bit.
Interval detail::enclose_pi() {
  constexpr Bits long_precision = 10'000;
  constexpr Bits spare_bits = 1'000;
  const Bits bits = working_bits<Interval>();
  Interval enclosure;
  if (bits < long_precision) {
    mpfi_const_pi(raw(enclosure));
    return enclosure;
  }

  static std::mutex mutex;
  static VerbatimFloat shared(MPFR_PREC_MIN);
  const std::lock_guard lock(mutex);
  if (mpfr_get_prec(shared.get()) < bits) {
    shared = VerbatimFloat(bits + spare_bits);
    mpfr_const_pi(shared.get(), MPFR_RNDN);
  }
  mpfi_set_fr(raw(enclosure), shared.get());
  // Half a unit in the last place of a number below 4.
  return widened(std::move(enclosure), Bound::power_of_two(1 - mpfr_get_prec(shared.get())));
}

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
