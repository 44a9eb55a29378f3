#include "cylperm/numeric/convolution.hpp"
#include "cylperm/numeric/disc.hpp"

namespace cylperm {

// Each centre is cut to a multiple of one unit, which adds less than two units to its radius. The
// integers are then multiplied exactly, and the radii follow as in a single product.
std::vector<Disc> convolve(std::span<const Disc> a, std::span<const Disc> b, Bits bits) {
  struct Quantised {
    ComplexVector<Integer> points;
    std::vector<Bound> sizes;
    std::vector<Bound> radii;
    long unit = Bound::zero_exponent;
  };
  const auto quantise = [bits](std::span<const Disc> discs) {
    Quantised result;
    for (const Disc& disc : discs) {
      result.unit =
          std::max(result.unit, result.sizes.emplace_back(disc.centre_size()).exponent() - bits);
    }
    const auto cut = [&](mpfr_srcptr part) {
      Integer point;
      if (mpfr_zero_p(part)) return point;
      const long shift = mpfr_get_z_2exp(raw(point), part) - result.unit;
      (shift >= 0 ? mpz_mul_2exp : mpz_tdiv_q_2exp)(raw(point), raw(point), std::abs(shift));
      return point;
    };
    for (const Disc& disc : discs) {
      result.points.push_back({cut(disc.re_.get()), cut(disc.im_.get())});
      result.radii.push_back(disc.radius_ +
                             Bound(disc.centre_size().is_zero() ? 0 : 2, result.unit));
    }
    return result;
  };
  const auto is_finite = [](const Disc& disc) { return disc.centre_size().is_finite(); };
  if (!std::ranges::all_of(a, is_finite) || !std::ranges::all_of(b, is_finite)) {
    throw std::domain_error("a coefficient is not finite");
  }

  const Quantised left = quantise(a);
  const Quantised right = quantise(b);
  std::vector<Disc> result;
  for (const Complex<Integer>& exact : exact_convolution(left.points, right.points, bits)) {
    Disc& disc = result.emplace_back();
    const long unit = exact.re == 0 && exact.im == 0 ? 0 : left.unit + right.unit;
    mpfr_set_z_2exp(disc.re_.get(), raw(exact.re), unit, MPFR_RNDN);
    mpfr_set_z_2exp(disc.im_.get(), raw(exact.im), unit, MPFR_RNDN);
    disc.add_rounding_error();
  }
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      result[i + j].radius_ +=
          left.sizes[i] * right.radii[j] + left.radii[i] * (right.sizes[j] + right.radii[j]);
    }
  }
  return result;
}

}  // namespace cylperm
