#include "cylperm/proof/interaction.hpp"

namespace cylperm {

ComplexVector<Interval> Interaction::source(long direction) const {
  ComplexVector<Interval> e(size());
  for (const OrderRun& run : runs_) e[2 * run.first + direction].re = run.share;
  return e;
}

Box Interaction::dipole(const ComplexVector<Interval>& x, long direction) const {
  Box sum;
  for (const OrderRun& run : runs_) sum += run.share * x[2 * run.first + direction];
  return sum;
}

std::vector<Bound> Interaction::sizes_of(const ComplexVector<Interval>& x) const {
  std::vector<Bound> sizes;
  sizes.reserve(harmonics());
  for (long n = 0; n < harmonics(); ++n) {
    sizes.push_back(std::ssize(x) == harmonics()
                        ? magnitude(x[n])
                        : hypot(magnitude(x[2 * n]), magnitude(x[2 * n + 1])));
  }
  return sizes;
}

Bound Response::largest() const {
  Bound largest;
  for (const Box& alpha : alphas_) largest = std::max(largest, magnitude(alpha));
  return largest;
}

ComplexVector<Interval> Response::operator*(ComplexVector<Interval> x) const {
  // Kept across the loop, as making an interval costs as much as a short product.
  Interval first;
  Interval second;
  for (long index = 0; index < std::ssize(x); ++index) {
    const Box& alpha = (*this)[index / 2];
    if (exactly_zero(x[index])) continue;
    const bool is_real = exactly_zero(alpha.im);
    if (!is_real) {
      mpfi_mul(raw(first), raw(alpha.im), raw(x[index].im));
      mpfi_mul(raw(second), raw(alpha.im), raw(x[index].re));
    }
    x[index].re *= alpha.re;
    x[index].im *= alpha.re;
    if (!is_real) {
      x[index].re -= first;
      x[index].im += second;
    }
  }
  return x;
}

}  // namespace cylperm
