#pragma once

#include "cylperm/numeric/bound.hpp"
#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/precision.hpp"

// Questions to intervals have names that say what is certain. Boost's own comparisons end the
// program if two intervals overlap without being equal, so the library never uses them.
namespace cylperm {

/// A rectangle in the complex plane that contains the number it stands for.
using Box = Complex<Interval>;

inline mpfr_ptr raw(Real& x) { return x.backend().data(); }
inline mpfr_srcptr raw(const Real& x) { return x.backend().data(); }
inline mpfi_ptr raw(Interval& x) { return x.backend().data(); }
inline mpfi_srcptr raw(const Interval& x) { return x.backend().data(); }
inline mpz_ptr raw(Integer& x) { return x.backend().data(); }
inline mpz_srcptr raw(const Integer& x) { return x.backend().data(); }
inline mpfr_srcptr lower_end(const Interval& x) { return &raw(x)->left; }
inline mpfr_srcptr upper_end(const Interval& x) { return &raw(x)->right; }

bool certainly_positive(const Interval& x);
bool certainly_negative(const Interval& x);
bool exactly_zero(const Interval& x);
bool contains_zero(const Interval& x);
bool contains(const Interval& outer, const Interval& inner);
inline bool certainly_less(const Interval& a, const Interval& b) {
  return certainly_positive(b - a);
}
inline bool exactly_zero(const Box& z) { return exactly_zero(z.re) && exactly_zero(z.im); }
inline bool contains_zero(const Box& z) { return contains_zero(z.re) && contains_zero(z.im); }
inline bool overlap(const Box& a, const Box& b) { return contains_zero(a - b); }
inline bool contains(const Box& outer, const Box& inner) {
  return contains(outer.re, inner.re) && contains(outer.im, inner.im);
}

/// An upper bound on |x|; infinite if x is not a number.
Bound magnitude(mpfr_srcptr x);
inline Bound magnitude(const Interval& x) {
  return std::max(magnitude(lower_end(x)), magnitude(upper_end(x)));
}
template <unsigned Digits, mp::mpfr_allocation_type Allocation, mp::expression_template_option Lazy>
Bound magnitude(const mp::number<mp::mpfr_float_backend<Digits, Allocation>, Lazy>& x) {
  return magnitude(x.backend().data());
}
inline Bound magnitude(double x) { return Bound(x); }
template <class T>
Bound magnitude(const Complex<T>& z) {
  return hypot(magnitude(z.re), magnitude(z.im));
}
/// An upper bound on the Euclidean norm.
template <class Entry>
Bound magnitude(const std::vector<Entry>& vector) {
  Bound squares;
  for (const Entry& entry : vector) {
    const Bound size = magnitude(entry);
    squares += size * size;
  }
  return sqrt(squares);
}
/// An upper bound on 1/x; infinite unless x is certainly positive.
Bound reciprocal_bound(const Interval& x);

/// An upper bound on the distance between two points of the enclosure.
Bound width(const Interval& x);
inline Bound width(const Box& z) { return hypot(width(z.re), width(z.im)); }
/// Whether the enclosure fixes its number to a relative 2^-bits.
template <class Enclosure>
bool accurate_to(const Enclosure& x, Bits bits) {
  return width(x).is_finite() && !(magnitude(x) * Bound::power_of_two(-bits) < width(x));
}

Real midpoint(const Interval& x);
inline Complex<Real> midpoint(const Box& z) { return {midpoint(z.re), midpoint(z.im)}; }
ComplexVector<Real> midpoint(const ComplexVector<Interval>& vector);

Interval enclose(const Real& x);
/// Built-in and fixed-precision numbers, which could also become a Real or an Expression.
inline Interval enclose(std::floating_point auto x) { return {x}; }
template <unsigned Digits, mp::mpfr_allocation_type Allocation, mp::expression_template_option Lazy>
Interval enclose(const mp::number<mp::mpfr_float_backend<Digits, Allocation>, Lazy>& x) {
  Interval enclosure;
  mpfi_set_fr(raw(enclosure), x.backend().data());
  return enclosure;
}
inline Box enclose(const Complex<Real>& z) { return {enclose(z.re), enclose(z.im)}; }
ComplexVector<Interval> enclose(const ComplexVector<Real>& vector);
Interval enclose_between(const Real& lower, const Real& upper);
/// Encloses mantissa · 2^exponent.
Interval enclose(const Integer& mantissa, long exponent = 0);
/// The bound itself, as a number.
Interval enclose(const Bound& bound);

/// Also contains every number within `error` of the enclosure.
Interval widened(Interval x, const Bound& error);
inline Box widened(const Box& z, const Bound& error) {
  return {widened(z.re, error), widened(z.im, error)};
}
/// The least enclosure that contains both.
Interval hull(const Interval& a, const Interval& b);
inline Box hull(const Box& a, const Box& b) { return {hull(a.re, b.re), hull(a.im, b.im)}; }

Interval minimum(const Interval& a, const Interval& b);
Interval maximum(const Interval& a, const Interval& b);

}  // namespace cylperm
