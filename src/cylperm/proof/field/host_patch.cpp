#include "cylperm/proof/field/host_patch.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/weierstrass.hpp"

namespace cylperm {
namespace {

/// One cylinder and its images, seen from the patch.
struct Source {
  const Circle& circle;
  const CoefficientPair& outgoing;
  Box offset;
  /// At most |offset - P| for every P.
  double distance;
  /// For each order, a bound on both of its coefficients.
  std::vector<Bound> sizes;
};

/// Bounds Σ |c_n| (a/radius)ⁿ over the orders above `first`, times the lattice's crowding.
Bound majorant(const Source& source, const Interval& radius, long first) {
  const Bound ratio = magnitude(source.circle.radius) * reciprocal_bound(radius);
  Bound power = pow(ratio, first);
  Bound sum;
  for (long n = first; n < std::ssize(source.sizes); ++n) {
    sum += source.sizes[n] * (power = power * ratio);
  }
  return sum * sum_of_cubes(Bound(source.distance), Bound(1));
}

/// What a source's series leaves out of the value, and of the derivative by (z - centre)/reach.
struct Cut {
  long orders;
  long terms;
  Bound error;
};

// Σ_k C(n+k-1, k) x^k = (1 - x)^-n bounds the Taylor coefficients on a circle of any radius R <
// distance. The terms from K ≥ 2 on are then smaller by (reach/R)^K, and K times that with the
// derivative's factor k.
std::optional<Cut> cut_of(const Source& source, double reach, const Bound& target) {
  const Interval distance = source.distance;
  const auto beyond_order = [&](long orders) {
    return majorant(source, distance - 2 * Interval(reach), orders);
  };
  long orders = std::ssize(source.sizes);
  for (long step = orders / 2; step > 0; step /= 2) {
    if (orders - step >= 2 && beyond_order(orders - step) < target) orders -= step;
  }

  std::optional<Cut> best;
  for (const double share : {0.35, 0.45, 0.55, 0.7, 0.85}) {
    const Interval radius = share * source.distance;
    const Bound ratio = Bound(reach) * reciprocal_bound(radius);
    if (Bound(0.5) < ratio) continue;
    const Bound size = majorant(source, distance - radius, 0);
    const auto remainder = [&](long terms) {
      return size * pow(ratio, terms) * Bound(static_cast<double>(terms));
    };
    long terms = 2;
    while (terms < working_bits<Interval>() && target < remainder(terms)) ++terms;
    if (remainder(terms) <= target && (!best || terms < best->terms)) {
      best = {orders, terms, remainder(terms) + beyond_order(orders)};
    }
  }
  return best;
}

/// Adds the coefficients of ((z - centre)/reach)^k:  Σ_n c_n (a/d)ⁿ C(n+k-1, k) (-reach/d)^k Σ_P
/// (d/(offset - P))^(n+k).
void add_taylor_coefficients(std::array<ComplexVector<Interval>, 2>& taylor,
                             const EnclosedPotential& potential, const Source& source,
                             const Cut& cut, double reach) {
  const Interval distance = source.distance;
  const ComplexVector<Interval> poles = pole_sums(potential.basis(), potential.sums(),
                                                  source.offset, distance, cut.orders + cut.terms);
  const Interval step = -Interval(reach) / distance;
  const Interval ratio = source.circle.radius / distance;
  for (ComplexVector<Interval>& part : taylor) part.resize(std::max(std::ssize(part), cut.terms));
  Interval power = 1;
  for (long n = 1; n <= cut.orders; ++n) {
    power *= ratio;
    const auto coefficient = [&](const Coefficients& part) {
      return n <= 2 ? part.enclosure(n) : part.listed[n - 1];
    };
    const std::array coefficients{coefficient(source.outgoing[0]), coefficient(source.outgoing[1])};
    if (exactly_zero(coefficients[0]) && exactly_zero(coefficients[1])) continue;
    Interval factor = power;
    for (long k = 0; k < cut.terms; ++k) {
      const Box term = factor * poles[n + k - 1];
      for (const int part : {0, 1}) taylor[part][k] += coefficients[part] * term;
      factor *= step;
      factor *= n + k;
      factor /= k + 1;
    }
  }
}

Source source_of(const EnclosedPotential& potential, long j, const Box& centre) {
  const Circle& circle = potential.layout().circles[j];
  const CoefficientPair& outgoing = potential.series(j).outgoing;
  const Box offset = centre - circle.centre;
  Source source{circle, outgoing, offset, least_distance(potential.basis(), offset), {}};
  for (long n = 1; n <= std::max(std::ssize(outgoing[0].listed), 2L); ++n) {
    const auto size = [&](const Coefficients& part) {
      return magnitude(n <= 2 ? part.enclosure(n) : part.listed[n - 1]);
    };
    source.sizes.push_back(std::max(size(outgoing[0]), size(outgoing[1])));
  }
  return source;
}

}  // namespace

std::optional<HostPatch> HostPatch::around(const EnclosedPotential& potential,
                                           const Complex<double>& centre, double reach, Bits bits) {
  const Box point{centre.re, centre.im};
  const Bound field = std::max(magnitude(potential.p()), magnitude(potential.q()));
  const long count = std::ssize(potential.layout().circles);
  const Bound target = field * Bound(reach) * Bound::power_of_two(-bits - bit_length(count));
  const Bound per_reach = reciprocal_bound(Interval(reach));

  std::array<ComplexVector<Interval>, 2> taylor{ComplexVector<Interval>(2),
                                                ComplexVector<Interval>(2)};
  Bound value_error;
  Bound slope_error;
  for (long j = 0; j < count; ++j) {
    const Source source = source_of(potential, j, point);
    const std::optional<Cut> cut =
        3 * reach < source.distance ? cut_of(source, reach, target) : std::nullopt;
    if (!cut) return std::nullopt;
    add_taylor_coefficients(taylor, potential, source, *cut, reach);

    const Bound radius = magnitude(source.circle.radius);
    const Damping closeness(source.circle.radius / (Interval(source.distance) - reach));
    Bound unlisted = std::max(unlisted_pole_error(source.outgoing[0].error, radius, closeness),
                              unlisted_pole_error(source.outgoing[1].error, radius, closeness));
    const Bound tails = sum_of_cubes(radius, closeness.ratio) *
                        std::max(source.outgoing[0].damped_tails(closeness.ratio, 3),
                                 source.outgoing[1].damped_tails(closeness.ratio, 3));
    if (target < tails) return std::nullopt;
    unlisted += tails;
    value_error += cut->error + unlisted;
    slope_error += cut->error * per_reach + unlisted * reciprocal_bound(source.circle.radius);
  }
  if (!slope_error.is_finite()) return std::nullopt;

  std::vector<Part> parts;
  for (ComplexVector<Interval>& values : taylor) {
    ComplexVector<Interval> slopes;
    for (long k = 1; k < std::ssize(values); ++k) {
      slopes.push_back(Interval(k / Interval(reach)) * values[k]);
    }
    values[0] = widened(values[0], value_error);
    slopes[0] = widened(slopes[0], slope_error);
    parts.push_back({DiscPolynomial(values), DiscPolynomial(slopes)});
  }
  return HostPatch(potential, point, reach, std::move(parts));
}

std::optional<HarmonicJet> HostPatch::operator()(const Box& z) const {
  const Box w = (z - centre_) / reach_;
  if (Bound(1) < magnitude(w)) return std::nullopt;
  const auto jet = [&](const Part& part) { return Jet{part.value(w), part.slope(w)}; };
  return potential_->with_uniform_part({jet(parts_[0]), jet(parts_[1])}, z);
}

}  // namespace cylperm
