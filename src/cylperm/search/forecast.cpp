#include "cylperm/search/forecast.hpp"

#include <cmath>
#include <numbers>

namespace cylperm {
namespace {

/// More than any limit allows.
constexpr double hopeless = 1e9;

double natural_log(const Bound& x) { return x.log10() * std::numbers::ln10; }
double in_nepers(Bits bits) { return static_cast<double>(bits) * std::numbers::ln2; }

/// A cylinder and its neighbour, with their radii s and t in units of their distance.
struct Neighbours {
  double log_s;
  double s;
  double t;

  Neighbours(double own, double other) : log_s(std::log(std::max(own, 1e-300))), s(own), t(other) {}

  /// δ of two like cylinders.
  double mean_decay() const { return std::acosh(std::max(1 / (s + t), 1 + 1e-15)); }
  /// What a metal's wave loses on its way to the narrowest point, in nepers.
  double wave_damping(double angle) const { return std::numbers::pi * angle / (2 * mean_decay()); }

  /// -log ρ, where the images close in on the point ρ radii from the cylinder's centre.
  double final_decay() const {
    const double root =
        std::sqrt(std::max((1 - s - t) * (1 - s + t) * (1 + s - t) * (1 + s + t), 0.0));
    return std::max(std::log((1 + s * s - t * t + root) / 2) - log_s, 1e-15);
  }
};

// The j-th image of a dipole has strength α^j and lies ρ_j radii from the centre, with ρ_(j+1) =
// s/(1 - tρ′_j), where ρ′ is the same in the neighbour. It adds about α^j ρ_j^n to the order n.
double orders_for_images(const Neighbours& pair, double decay_needed, double damping) {
  const double final_decay = pair.final_decay();
  double orders = 0;
  double own = 0;
  double other = 0;
  for (; decay_needed > 0 && orders < hopeless / 100; decay_needed -= damping) {
    const double decay = std::log1p(-pair.t * other) - pair.log_s;
    const bool settled = damping <= 0 || decay < 1.01 * final_decay;
    orders = std::max(orders, decay_needed / (settled ? final_decay : decay));
    if (settled) break;
    other = pair.t / (1 - pair.s * std::exchange(own, pair.s / (1 - pair.t * other)));
  }
  return std::min(orders, hopeless);
}

// With δ = -log ρ, the wave is the bipolar mode m = log(α)/2δ of two like cylinders. It reaches the
// order 2 Re m/δ at the narrowest point, damped by e^(-π Im m), and dies out beyond as a Laguerre
// function does.
double orders_for_plasmon(const Neighbours& pair, double needed, const Reflection& reflection) {
  const auto [growth, angle] = reflection;
  if (growth <= 0 || pair.s < 1e-3) return 0;
  const double decay = pair.mean_decay();
  const double mode = growth / (2 * decay);
  const double damping = angle / (2 * decay);
  double orders = 2 * mode / decay;
  if (needed < std::numbers::pi * damping) {
    orders *= std::pow(std::sin(needed / (2 * damping)), 2);
  } else {
    for (needed -= std::numbers::pi * damping; needed > 0 && orders < hopeless;) {
      orders += 1 / decay;
      needed -= std::sqrt(1 - 2 * mode / (decay * orders));
    }
  }
  return std::min(orders * decay / pair.final_decay(), hopeless);
}

/// The loss of a metal damps its images too: their sum falls as exp(-2 Re sqrt(-n log α)).
double damping_by_loss(const Reflection& reflection) {
  return (std::hypot(reflection.growth, reflection.angle) - reflection.growth) / 2;
}

double orders_beside(const Neighbours& pair, double needed, const Reflection& reflection) {
  const bool is_open = pair.s + pair.t > 0.5 && pair.s + pair.t < 1 - 1e-13;
  const double plasmon = is_open ? orders_for_plasmon(pair, needed, reflection) : 0;
  // A wave that is absorbed before it reaches the narrowest point does not feel the gap.
  const bool absorbed = reflection.growth > -1e-9 && needed < pair.wave_damping(reflection.angle);
  const double damping = absorbed ? damping_by_loss(reflection) : -reflection.growth;
  return std::max(plasmon, orders_for_images(pair, needed, damping));
}

double as_size(const Bound& bound) {
  return std::ldexp(bound.mantissa(), static_cast<int>(std::max(bound.exponent(), -1000L)));
}

}  // namespace

Reflection Reflection::of(const Bound& contrast, double angle) {
  return {contrast.is_zero() ? -hopeless : natural_log(contrast), angle};
}

double forecast_orders(double own_size, double other_size, Bits bits,
                       const Reflection& reflection) {
  return orders_beside({own_size, other_size}, in_nepers(bits), reflection);
}

std::vector<long> forecast_orders(const Layout& layout, Bits bits, const Reflection& reflection) {
  const double needed = in_nepers(bits);
  std::vector<long> result;
  for (long j = 0; j < layout.size(); ++j) {
    double orders = 0;
    // An image within this share of the radius needs no more orders than that.
    double harmless = 0;
    for (long k = 0; k < layout.size() && reflection.growth > -hopeless; ++k) {
      const Bound& nearness = layout.separation(j, k).nearness;
      const double own = as_size(layout.radius(j) * nearness);
      const double other = as_size(layout.radius(k) * nearness);
      if (own + other < 0.5 && own < harmless * (1 - other)) continue;
      orders = std::max(orders, orders_beside({own, other}, needed, reflection));
      harmless = std::exp(-needed / orders);
    }
    result.push_back(1 + static_cast<long>(orders) / layout.order_stride());
  }
  return result;
}

std::vector<long> forecast_checked_orders(const Layout& layout, const std::vector<long>& unknowns,
                                          Bits bits, const Reflection& reflection) {
  // A metal's orders fall late, and damped ones early.
  const Bits slack_of_the_bound = reflection.growth > 0 ? 4 : -3;
  std::vector<double> ratios;
  ratios.reserve(unknowns.size());
  for (const long orders : unknowns) {
    ratios.push_back(std::exp(-in_nepers(bits) / static_cast<double>(orders)));
  }
  std::vector<long> checked;
  for (long j = 0; j < layout.size(); ++j) {
    double farthest = 1e-300;
    for (long k = 0; k < layout.size(); ++k) {
      const Bound& nearness = layout.separation(j, k).nearness;
      farthest = std::max(farthest, as_size(layout.radius(j) * nearness) /
                                        (1 - as_size(layout.radius(k) * nearness) * ratios[k]));
    }
    const double orders =
        in_nepers(bits + slack_of_the_bound) / std::max(-std::log(farthest), 1e-9);
    checked.push_back(std::max(unknowns[j], 1 + static_cast<long>(std::min(orders, hopeless))));
  }
  return checked;
}

}  // namespace cylperm
