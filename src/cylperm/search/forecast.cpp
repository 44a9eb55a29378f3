#include "cylperm/search/forecast.hpp"

#include <cmath>
#include <numbers>

namespace cylperm {

// The j-th image of a neighbour's dipole has strength α^j and lies at ρ_j radii from the centre,
// with ρ_1 = h and ρ_(j+1) = h/(1 - hρ_j). It adds about α^j ρ_j^2n to order n.
long forecast_truncation(const Array& array, Bits bits, const Bound& contrast) {
  if (exactly_zero(array.rough_packing().h) || contrast.is_zero()) return 1;
  const double h = to_double(array.rough_packing().h);
  const double log_h =
      h > 1e-3 ? std::log(h) : magnitude(array.rough_packing().h).log10() * std::log(10.0);
  const double damping = std::max(-contrast.log10() * std::log(10.0), 0.0);
  double decay_needed = static_cast<double>(bits) * std::log(2.0);
  const double final_decay = std::log((1 + std::sqrt((1 - 2 * h) * (1 + 2 * h))) / 2) - log_h;

  double orders = 0;
  double rho = 0;
  for (; decay_needed > 0; decay_needed -= damping) {
    const double decay = std::log1p(-h * rho) - log_h;
    const bool settled = damping == 0 || decay < 1.01 * final_decay;
    orders = std::max(orders, decay_needed / (2 * (settled ? final_decay : decay)));
    if (settled) break;
    rho = h / (1 - h * rho);
  }
  return 1 + static_cast<long>(orders);
}

// With δ = -log ρ, the wave is the bipolar mode m = log(α)/2δ of two cylinders. It reaches the
// order Re m/δ at the narrowest point, damped by e^(-π Im m),
// and dies out beyond as a Laguerre function does.
long forecast_plasmon_truncation(const Array& array, Bits bits, const Bound& contrast,
                                 double angle) {
  const double h = to_double(array.rough_packing().h);
  if (contrast <= Bound(1) || h < 1e-3) return 1;
  const double decay = std::acosh(1 / (2 * h));
  const double mode = contrast.log10() * std::log(10.0) / (2 * decay);
  const double damping = angle / (2 * decay);
  double needed = static_cast<double>(bits) * std::log(2.0);
  double orders = mode / decay;
  if (needed < std::numbers::pi * damping) {
    return std::lround(orders * std::pow(std::sin(needed / (2 * damping)), 2)) + 1;
  }
  for (needed -= std::numbers::pi * damping; needed > 0;) {
    orders += 1 / (2 * decay);
    needed -= std::sqrt(1 - mode / (decay * orders));
  }
  return std::lround(orders) + 1;
}

}  // namespace cylperm
