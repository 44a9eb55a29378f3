#pragma once

#include <vector>

#include "cylperm/lattice/layout.hpp"

namespace cylperm {

/// Where the dipoles of one gap go.
struct GapPlan {
  Gap gap;
  /// 2 artanh ρ in the smaller cylinder. The other's have the same bipolar coordinates.
  std::vector<double> positions;
};

/// How many orders of a cylinder serve for what.
struct OrderLevels {
  /// The unknowns.
  long free;
  /// Those that the rows of the unknowns feel.
  long felt;
  /// Those of the residual that the certificate writes out.
  long checked;
};

/// Empty where orders alone are the faster way.
struct DipolePlan {
  std::vector<GapPlan> gaps;
  /// For each cylinder.
  std::vector<OrderLevels> levels;
  Bits precision = 0;
};

}  // namespace cylperm
