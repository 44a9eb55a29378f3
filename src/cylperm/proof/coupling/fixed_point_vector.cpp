#include "cylperm/proof/coupling/fixed_point_vector.hpp"

#include <algorithm>
#include <stdexcept>

namespace cylperm {
namespace {

/// Both ends are below 2^result in size.
long exponent_above(const Interval& x) {
  long largest = Bound::zero_exponent;
  for (mpfr_srcptr end : {lower_end(x), upper_end(x)}) {
    if (mpfr_zero_p(end)) continue;
    if (!mpfr_regular_p(end)) throw std::domain_error("a Hankel operand is not finite");
    largest = std::max(largest, mpfr_get_exp(end));
  }
  return largest;
}

}  // namespace

long tilted_maximum(const std::vector<long>& exponents, Span span, long slope) {
  long largest = Bound::zero_exponent;
  const long end = std::min(span.end(), std::ssize(exponents));
  for (long index = span.first; index < end; ++index) {
    largest = std::max(largest, exponents[index] + slope * index);
  }
  return largest;
}

void shift_into(Integer& target, mpz_srcptr source, long shift) {
  if (shift >= 0 && mpz_sgn(source) != 0) {
    mpz_mul_2exp(raw(target), source, shift);
  } else {
    mpz_tdiv_q_2exp(raw(target), source, std::abs(shift));
  }
}

FixedPointVector::FixedPointVector(const ComplexVector<Interval>& boxes) {
  reserve(std::ssize(boxes));
  for (const Box& box : boxes) push_back(box);
}

void FixedPointVector::reserve(long count) {
  limbs_.reserve(2 * count * ((working_bits<Interval>() + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS));
  parts_.reserve(2 * count);
  sizes_.reserve(count);
  widths_.reserve(count);
}

void FixedPointVector::push_back(const Box& box) {
  sizes_.push_back(std::max(exponent_above(box.re), exponent_above(box.im)));
  widths_.push_back(std::max(width(box.re), width(box.im)).exponent());
  push_part(box.re);
  push_part(box.im);
}

// Zero is preferred as the exact point, as it costs nothing. Otherwise it is the lower end.
void FixedPointVector::push_part(const Interval& x) {
  mpfr_srcptr point = lower_end(x);
  if (mpfr_sgn(point) * mpfr_sgn(upper_end(x)) <= 0) return parts_.push_back({0, 0, 0});
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(point));
  const long count = (mpfr_get_prec(point) + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
  parts_.push_back({mpfr_get_exp(point) - count * GMP_NUMB_BITS,
                    static_cast<std::uint32_t>(limbs_.size()),
                    static_cast<std::int32_t>(mpfr_sgn(point) * count)});
  limbs_.insert(limbs_.end(), limbs, limbs + count);
}

__mpz_struct FixedPointVector::mantissa(long index, int part, Signs signs) const {
  const Part& stored = parts_[2 * index + part];
  const int sign = signs == Signs::alternating && index % 2 != 0 ? -1 : 1;
  // GMP may read one limb of a zero, and never writes to a source.
  static constexpr mp_limb_t none = 0;
  const mp_limb_t* limbs = stored.limbs == 0 ? &none : &limbs_[stored.first_limb];
  return {0, sign * stored.limbs, const_cast<mp_limb_t*>(limbs)};
}

Box FixedPointVector::box(long index) const {
  Box point;
  if (index >= size()) return point;
  for (const int part : {0, 1}) {
    const __mpz_struct whole = mantissa(index, part);
    Interval& target = part == 0 ? point.re : point.im;
    mpfi_set_z(raw(target), &whole);
    mpfi_mul_2si(raw(target), raw(target), exponent(index, part));
  }
  return widths_[index] == Bound::zero_exponent
             ? point
             : widened(point, Bound::power_of_two(widths_[index]));
}

Complex<std::pair<double, long>> FixedPointVector::approximate(long index) const {
  const auto of = [&](int part) {
    const __mpz_struct whole = mantissa(index, part);
    long shift = 0;
    const double leading = mpz_get_d_2exp(&shift, &whole);
    return std::pair{leading, leading == 0 ? Bound::zero_exponent : exponent(index, part) + shift};
  };
  return {of(0), of(1)};
}

long FixedPointVector::size_exponent(Span span, long slope) const {
  return tilted_maximum(sizes_, span, slope);
}

long FixedPointVector::width_exponent(Span span, long slope) const {
  return tilted_maximum(widths_, span, slope);
}

// Entry by entry: the largest width and the largest size of a tile can lie far apart.
long spread_exponent(const FixedPointVector& h, const FixedPointVector& v, long n, Span columns) {
  long largest = Bound::zero_exponent;
  const long end = std::min(columns.end(), h.size() - n);
  for (long m = columns.first; m < end; ++m) {
    largest =
        std::max(largest, std::max(h.widths_[n + m] + v.sizes_[m], h.sizes_[n + m] + v.widths_[m]));
  }
  return largest;
}

ComplexVector<Integer> FixedPointVector::quantise(Span span, long slope, long unit,
                                                  Signs signs) const {
  ComplexVector<Integer> points(span.size);
  for (long index = span.first; index < std::min(span.end(), size()); ++index) {
    Complex<Integer>& point = points[index - span.first];
    for (const int part : {0, 1}) {
      const __mpz_struct whole = mantissa(index, part, signs);
      shift_into(part == 0 ? point.re : point.im, &whole,
                 exponent(index, part) + slope * index - unit);
    }
  }
  return points;
}

void FixedPointVector::quantise(ShortIntegers& points, Bits bits, Span span, long slope, long unit,
                                Signs signs) const {
  const long end = std::min(span.end(), size());
  points.reset(end - span.first, bits);
  for (long index = span.first; index < end; ++index) {
    for (const int part : {0, 1}) {
      const __mpz_struct whole = mantissa(index, part, signs);
      points.set(index - span.first, part, &whole, exponent(index, part) + slope * index - unit);
    }
  }
}

}  // namespace cylperm
