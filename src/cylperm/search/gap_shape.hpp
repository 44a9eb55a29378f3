#pragma once

#include <array>
#include <numbers>

#include "cylperm/lattice/layout.hpp"

namespace cylperm {

/// Two cylinders across a gap, in doubles. Side 0 is the gap's first cylinder.
struct GapShape {
  GapShape(const Layout& layout, const Gap& gap);

  /// The images close in on the point exp(-δ) radii from each centre. These are the δ.
  std::array<double, 2> decays;
  /// The radii over the distance.
  std::array<double, 2> sizes;
  /// Of the direction from the first to the second.
  double first_angle;

  /// A bipolar harmonic m falls by exp(-m · decay) across the gap.
  double decay() const { return decays[0] + decays[1]; }
  /// Of the direction from this side to the other.
  double angle(int side) const { return first_angle + side * std::numbers::pi; }
};

}  // namespace cylperm
