#include "cylperm/lattice/ewald.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

/// 16 (R² + 1/c) e^(-cR²) with c = (π/A) min(t, 1/t) (1 - max(1, t)/R), for every order at once.
Bound gaussian_tail(const Bound& area, double split, double radius) {
  const PrecisionScope scope(64);
  const Interval t = split;
  const Interval r = radius;
  const Interval c = pi<Interval>() / enclose(area) * minimum(t, 1 / t) * (1 - maximum(t, 1) / r);
  return magnitude(Interval(16 * (r * r + 1 / c) * exp(-c * r * r)));
}

}  // namespace

EwaldCutoff::EwaldCutoff(const Bound& area, double split, Bits bits)
    : split_(split), bits_(bits), gaussian_radius_(1.25 * std::max(split, 1.0)) {
  if (!(split >= 0.25 && split <= 4)) {
    throw InputError(fmt::format("Ewald's split is {}; the allowed range is 0.25 to 4", split));
  }
  do {
    gaussian_radius_ *= 1.02;
    gaussian_tail_ = gaussian_tail(area, split, gaussian_radius_);
  } while (gaussian_tail_.exponent() > -bits);
}

double EwaldCutoff::radius(long k) const {
  if (k == 1) return gaussian_radius_;
  // Never rises with k, so a point that one order leaves out is left out of all higher ones.
  const double algebraic =
      std::max(split_, 1.0) * power_cutoff(2 * k, static_cast<double>(bits_) + 3);
  return std::min(gaussian_radius_, algebraic);
}

Bound EwaldCutoff::tail(long k) const {
  if (radius(k) == gaussian_radius_) return gaussian_tail_;
  // The bracket is at most 1 + t^(n-1).
  return (Bound(1) + pow(Bound(split_), 2 * k - 1)) * power_tail(2 * k, radius(k));
}

}  // namespace cylperm
