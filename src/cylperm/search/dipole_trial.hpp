#pragma once

#include <optional>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/tensor/dipole_certificate.hpp"

// Trial solutions for narrow gaps. The images of a dipole line up towards each gap, and there are
// about 1/sqrt(gap) that matter. A few dipoles along the same line, evenly spaced in the disc's
// hyperbolic metric, stand in for them all, and a ring of further ones for whatever is smooth.

namespace cylperm {

struct DipolePlan {
  /// In doubles, as their distance from the unit circle and their angle.
  std::vector<std::pair<double, double>> nodes;
  /// The relative accuracy that they are placed for.
  Bits bits;
  Bits precision;
  /// A guess at the time, in the units of orders_cost.
  double cost;
};

/// For e_iᵀ G e_j to 2^-goal of its size. Empty where the images swing too much for dipoles on a
/// line, as a metal's do.
std::optional<DipolePlan> plan_dipoles(const Layout& layout, const Complex<double>& alpha,
                                       const Bound& response_norm, Bits goal);

/// A guess at the time of a solve with this many multipole orders, in seconds on one core.
double orders_cost(long truncation, Bits residual_bits, const Complex<double>& alpha);

/// By Galerkin's method, at the working precision.
DipoleTrial solve_for_dipoles(const Layout& layout, const Box& alpha, const DipolePlan& plan,
                              const Settings& settings);

}  // namespace cylperm
