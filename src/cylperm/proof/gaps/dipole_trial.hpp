#pragma once

#include <array>
#include <vector>

#include "cylperm/lattice/layout.hpp"

namespace cylperm {

/// What search proposes for one cylinder's side of a gap: a DipoleLine that points into the gap.
struct SideProposal {
  std::vector<Real> nodes;
  /// For each node, two for each trial.
  std::vector<ComplexVector<Real>> weights;
};

struct GapProposal {
  Gap gap;
  /// A lone cylinder has only the first; by symmetry the second has the opposite weights.
  std::array<SideProposal, 2> sides;
};

/// Dipoles that are added to some trials, to stand in for their high orders at narrow gaps.
struct DipoleTrial {
  std::vector<GapProposal> gaps;
  /// For each cylinder with dipoles, the order up to which the residual is written out. Beyond it,
  /// closed forms take over.
  std::vector<long> checked_orders;
  /// The weights are large, and cancel.
  Bits precision = 0;
};

}  // namespace cylperm
