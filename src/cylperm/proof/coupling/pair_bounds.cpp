#include "cylperm/proof/coupling/pair_bounds.hpp"

#include <cmath>

#include "cylperm/numeric/checkpoint.hpp"

namespace cylperm {
namespace {

/// Outweighs the few roundings in a short formula of doubles.
constexpr double generous = 1 + 0x1p-48;

/// At least the bound's value.
double as_double(const Bound& bound) {
  return std::ldexp(bound.mantissa(), static_cast<int>(std::clamp(bound.exponent(), -900L, 900L))) +
         0x1p-900;
}

/// Bounds Σ r^i over i ≥ 0.
Bound geometric_sum(double ratio) {
  return ratio < 1 ? Bound(generous / (1 - ratio)) : Bound::infinity();
}

}  // namespace

PairBounds::PairBounds(const Layout& layout, long j, long k)
    : s_(layout.radius(j) * layout.separation(j, k).nearness),
      t_(layout.radius(k) * layout.separation(j, k).nearness),
      crowding_(layout.separation(j, k).crowding) {}

// On the antidiagonal n + m = p, no B_nm exceeds (s + t)^p/2, and neither does their Euclidean
// norm.
Bound PairBounds::beyond_power(long highest) const {
  return Bound(0.5) * crowding_ * pow(s_ + t_, highest + 1) * geometric_sum(as_double(s_ + t_));
}

Bound PairBounds::squares_beyond_power(long highest) const {
  const Bound square = pow(s_ + t_, 2);
  return Bound(0.25) * crowding_ * crowding_ * pow(square, highest + 1) *
         geometric_sum(as_double(square));
}

long PairBounds::power_for(Bits bits, long limit) const {
  const Bound first = beyond_power(2);
  if (!first.is_finite()) return limit;
  const double steps =
      (static_cast<double>(bits) * std::log10(2.0) + first.log10()) / -(s_ + t_).log10();
  return static_cast<long>(std::clamp(3 + steps, 2.0, static_cast<double>(limit)));
}

// Down a column, both B_nm and sqrt(n) B_nm fall by at most s (n+m)/n a step, which falls with n.
// Where they still rise, the whole column serves:  Σ_n sqrt(n) B_nm = sqrt(m) s t^m/(1 - s)^(m+1).
Bound PairBounds::tail(long kept, std::span<const Bound> sizes, Norm norm) const {
  const auto n = static_cast<double>(kept + 1);
  const double s = as_double(s_);
  const Bound root = sqrt(Bound(n));
  const Bound spread = geometric_sum(s);
  Bound first_entry = root * pow(s_, kept + 1) * t_;
  Bound whole_column = s_ * t_ * spread * spread;
  Bound total;
  double m = 1;
  for (const Bound& size : sizes) {
    const double ratio = generous * s * (n + m) / n;
    const Bound rest = norm == Norm::weighted ? root * geometric_sum(ratio)
                                              : sqrt(geometric_sum(generous * ratio * ratio));
    const Bound whole = sqrt(Bound(m)) * whole_column;
    if (!size.is_zero()) {
      total += size * (rest.is_finite() ? std::min(first_entry * rest, whole) : whole);
    }
    first_entry = first_entry * t_ * Bound(generous * (n + m) / std::sqrt(m * (m + 1)));
    whole_column = whole_column * t_ * spread;
    ++m;
  }
  return crowding_ * total;
}

// An antidiagonal p adds at most p times its norm to the weighted sum.
Bound PairBounds::rough_tail(long kept, const Bound& size, Norm norm) const {
  if (size.is_zero()) return size;
  const Bound euclidean = beyond_power(kept + 1) * size;
  if (norm == Norm::euclidean) return euclidean;
  return euclidean * Bound(static_cast<double>(kept + 2)) * geometric_sum(as_double(s_ + t_));
}

// At most (2r + 1)² points lie within r, and the rest is a sum by parts.
Bound crowding_beyond(double distance) {
  return Bound(1) + Bound(distance) * (Bound(6) + Bound(12) * Bound(distance));
}

std::vector<Bound> image_tails(const Layout& layout, const std::vector<std::vector<Bound>>& sizes,
                               const std::vector<long>& kept, PairBounds::Norm norm) {
  std::vector<Bound> norms;
  for (const std::vector<Bound>& each : sizes) {
    Bound squares;
    for (const Bound& size : each) squares += size * size;
    norms.push_back(sqrt(squares));
  }
  std::vector<Bound> totals(layout.size());
  std::vector<Bound> rough(layout.size());
  for (long j = 0; j < layout.size(); ++j) {
    checkpoint();
    for (long k = 0; k < layout.size(); ++k) {
      rough[k] = PairBounds(layout, j, k).rough_tail(kept[j], norms[k], norm);
    }
    const auto finely = [&](long k) {
      return std::min(rough[k], PairBounds(layout, j, k).tail(kept[j], sizes[k], norm));
    };
    // The worst pair shows which others are too small to be worth the finer bound.
    const long worst = std::ranges::max_element(rough) - rough.begin();
    totals[j] = finely(worst);
    const Bound negligible = totals[j] * Bound::power_of_two(-2 - bit_length(layout.size()));
    for (long k = 0; k < layout.size(); ++k) {
      if (k != worst) totals[j] += negligible < rough[k] ? finely(k) : rough[k];
    }
  }
  return totals;
}

}  // namespace cylperm
