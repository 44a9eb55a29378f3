#include "cylperm/proof/field/harmonics.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/weierstrass.hpp"

namespace cylperm {
namespace {

/// Above this, the slack of a bound in doubles would matter beside 1 - t.
const Bound near_one(0.999);

bool has_only_odd_orders(const ComplexVector<Interval>& listed) {
  for (std::size_t index = 1; index < listed.size(); index += 2) {
    if (!exactly_zero(listed[index])) return false;
  }
  return true;
}

enum class Factor { one, order };

DiscPolynomial polynomial_of(const ComplexVector<Interval>& listed, bool odd, Factor factor) {
  ComplexVector<Interval> coefficients;
  for (long n = 1; n <= std::ssize(listed); n += odd ? 2 : 1) {
    coefficients.push_back(Interval(factor == Factor::order ? n : 1) * listed[n - 1]);
  }
  return DiscPolynomial(coefficients);
}

/// The orders beyond which the powers of `closeness` vanish at the working precision.
long visible_orders(const Bound& closeness, long count) {
  const auto digits = static_cast<double>(digits_for_bits(working_bits<Interval>()));
  return closeness < Bound(0.99)
             ? std::min(count, 3 + static_cast<long>(digits / -closeness.log10()))
             : count;
}

}  // namespace

// Directly, or by Cauchy and Schwarz.
Bound damped_norm(const SequenceNorms& norms, const Damping& t, long first) {
  if (norms.euclidean.is_zero()) return {};
  return std::min(norms.weighted,
                  norms.euclidean * sqrt(Bound(static_cast<double>(first))) * t.series);
}

// Σ t^2m/(m + 1) is at most 1 + log 1/(1 - t²).
Bound damped_value(const SequenceNorms& norms, const Damping& t, long first) {
  const Bound as_slope = damped_norm(norms, t, first);
  if (!t.series.is_finite() || as_slope.is_zero()) return as_slope;
  const Bound logarithm(1 + 0.7 * static_cast<double>(t.series.exponent()));
  return std::min(as_slope, norms.euclidean * sqrt(logarithm));
}

Bound Coefficients::damped_tails(const Bound& t, long first) const {
  Bound sum;
  for (const auto& tail : tails) sum += tail->damped(t, first);
  return sum;
}

Box Coefficients::enclosure(long n) const {
  return widened(n <= std::ssize(listed) ? listed[n - 1] : Box(), error.euclidean);
}

PowerSum::PowerSum(const Coefficients& coefficients)
    : error_(coefficients.error),
      odd_(has_only_odd_orders(coefficients.listed)),
      value_over_w_(polynomial_of(coefficients.listed, odd_, Factor::one)),
      slope_(polynomial_of(coefficients.listed, odd_, Factor::order)),
      tails_(coefficients.tails) {}

Jet PowerSum::operator()(const Box& w) const {
  const Bound size = magnitude(w);
  const Box argument = odd_ ? w * w : w;
  const Damping t(size < near_one ? enclose(size) : abs(w));
  Jet jet{widened(value_over_w_(argument), damped_value(error_, t, 1)) * w,
          widened(slope_(argument), damped_norm(error_, t, 1))};
  for (const auto& tail : tails_) {
    const Jet own = (*tail)(w);
    jet.value += own.value;
    jet.slope += own.slope;
  }
  return jet;
}

Bound sum_of_cubes(const Bound& radius, const Bound& closeness) {
  return pow(closeness, 3) + Bound(56) * pow(radius, 3);
}

Bound unlisted_pole_error(const SequenceNorms& error, const Bound& radius,
                          const Damping& closeness) {
  return sum_of_cubes(radius, closeness.ratio) * damped_norm(error, closeness, 3);
}

Damping closeness_to_lattice(const ReducedBasis<Interval>& basis, const Box& z,
                             const Interval& radius) {
  const Bound rough = magnitude(radius) * reciprocal_bound(least_distance(basis, z));
  if (rough < near_one || !magnitude(z).is_finite()) return Damping(enclose(rough));
  return Damping(radius / distance_to_lattice(basis, z));
}

PoleSums::PoleSums(const ReducedBasis<Interval>& basis, const LatticeSums<Interval>& sums,
                   const Box& z, const Interval& radius, long count)
    : basis_(basis),
      z_(z),
      radius_(radius),
      closeness_(closeness_to_lattice(basis, z, radius)),
      values_(pole_sums(basis, sums, z, radius,
                        std::max(visible_orders(closeness_.ratio, count) + 1, 3L))) {}

// The images within 1 of the point are summed one by one, and the others bounded.
Jet PoleSums::sum_of_tails(const Coefficients& coefficients) const {
  if (coefficients.tails.empty()) return {};
  const Bound radius = magnitude(radius_);
  const auto bound_within = [&](const Bound& t) {
    return sum_of_cubes(radius, t) * coefficients.damped_tails(t, 3);
  };
  Bound rest = bound_within(closeness_.ratio);
  Jet jet;
  const Box turned = z_ / basis_.first;
  if (Bound::power_of_two(-working_bits<Interval>()) < rest && width(turned) < Bound(1e-6)) {
    rest = bound_within(radius * Bound(1.001));
    for (const LatticePoint& point : points_near(to_double(basis_.tau()), to_double(turned), 1)) {
      const Box w = radius_ * inverse(z_ - basis_.point(point.m, point.n));
      for (const auto& tail : coefficients.tails) {
        const Jet own = (*tail)(w);
        jet.value += own.value;
        jet.slope -= w * w * own.slope;
      }
    }
  }
  return {widened(jet.value, rest), widened(jet.slope, rest)};
}

Jet PoleSums::sum(const Coefficients& coefficients) const {
  Jet jet = sum_of_tails(coefficients);

  // The sums of the first two orders converge only conditionally, so their errors go through them.
  Bound invisible;
  for (long n = 1; n <= std::max(std::ssize(coefficients.listed), 2L); ++n) {
    const Box coefficient = n <= 2 ? coefficients.enclosure(n) : coefficients.listed[n - 1];
    if (exactly_zero(coefficient)) continue;
    if (n >= std::ssize(values_)) {
      invisible +=
          Bound(static_cast<double>(n)) * magnitude(coefficient) * pow(closeness_.ratio, n - 3);
      continue;
    }
    jet.value += coefficient * values_[n - 1];
    jet.slope -= Interval(n) * coefficient * values_[n];
  }
  const Bound cubes = sum_of_cubes(magnitude(radius_), closeness_.ratio);
  return {widened(jet.value, cubes * (invisible + damped_value(coefficients.error, closeness_, 3))),
          widened(jet.slope, cubes * (invisible + damped_norm(coefficients.error, closeness_, 3)))};
}

}  // namespace cylperm
