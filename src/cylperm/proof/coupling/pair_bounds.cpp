#include "cylperm/proof/coupling/pair_bounds.hpp"

#include <cmath>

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

}  // namespace cylperm
