#include "cylperm/proof/harmonics.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/weierstrass.hpp"

namespace cylperm {
namespace {

/// Bounds Σ sqrt(n) |v_n| t^(n - first) over n ≥ first, for t ≤ 1: directly, or by Cauchy and
/// Schwarz.
Bound damped_norm(const SequenceNorms& norms, const Bound& t, long first) {
  if (norms.euclidean.is_zero()) return {};
  const Bound series =
      sqrt(Bound(static_cast<double>(first))) * reciprocal_bound(1 - enclose(t * t));
  return std::min(norms.weighted, norms.euclidean * series);
}

}  // namespace

Box Coefficients::enclosure(long n) const {
  return widened(n <= std::ssize(listed) ? listed[n - 1] : Box(), error.euclidean);
}

Jet sum_powers(const Coefficients& coefficients, const Box& w) {
  const Bits bits = working_bits<Interval>();
  const Disc step(w);
  Disc power(Box{1, 0});
  Disc value;
  Disc slope;
  for (long n = 1; n <= std::ssize(coefficients.listed); ++n, power = multiply(power, step, bits)) {
    if (exactly_zero(coefficients.listed[n - 1])) continue;
    Disc term = multiply(Disc(coefficients.listed[n - 1]), power, bits);
    value += term;
    term *= n;
    slope += term;
  }
  const Bound error = damped_norm(coefficients.error, std::min(magnitude(w), Bound(1)), 1);
  return {widened(value.box(), error) * w, widened(slope.box(), error)};
}

PoleSums::PoleSums(const Cell<Interval>& cell, const LatticeSums<Interval>& sums, const Box& z,
                   const Interval& radius, long count)
    : values_(pole_sums(cell, sums, z, radius, std::max(count + 1, 3L))),
      closeness_(std::min(magnitude(radius) * reciprocal_bound(least_distance(cell, z)), Bound(1))),
      cubes_(pow(closeness_, 3) + Bound(56) * pow(magnitude(radius), 3)) {}

Jet PoleSums::sum(const Coefficients& coefficients) const {
  Jet jet;
  // The sums of the first two orders converge only conditionally, so their errors go through them.
  for (long n = 1; n <= std::max(std::ssize(coefficients.listed), 2L); ++n) {
    const Box coefficient = n <= 2 ? coefficients.enclosure(n) : coefficients.listed[n - 1];
    if (exactly_zero(coefficient)) continue;
    jet.value += coefficient * values_.at(n - 1);
    jet.slope -= Interval(n) * coefficient * values_.at(n);
  }
  const Bound error = cubes_ * damped_norm(coefficients.error, closeness_, 3);
  return {widened(jet.value, error), widened(jet.slope, error)};
}

}  // namespace cylperm
