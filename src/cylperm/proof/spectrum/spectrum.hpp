#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/spectrum/mode_digest.hpp"
#include "cylperm/proof/spectrum/modes.hpp"

// Where the spectrum of T lies (docs/proofs/spectrum.md).
namespace cylperm {

/// Eigenvalues of T that lie too close together to be told apart; usually one, or a symmetric pair.
struct Cluster {
  Interval value;
  /// e_iᵀ P e_j for the projector P on these modes. Infinitely wide unless the cluster is isolated.
  Symmetric<Interval> weight;
  /// How many eigenvalues, counted with their multiplicity.
  long size;
  /// On a triangular lattice: whether all its modes certainly lie in the orders 2n + 1 = 3, 9, 15,
  /// …, which do not couple to a uniform field.
  bool threefold;
};

/// Every eigenvalue of T lies in a cluster's interval, or is at most `rest` in size.
struct Spectrum {
  /// Largest |t| first.
  std::vector<Cluster> clusters;
  Bound rest;

  /// What is known for free: ‖T‖ ≤ 4h².
  static Spectrum from_radius(const Interval& h);
  /// From any modes, and an enclosure of Σ t² over all eigenvalues.
  static Spectrum from_modes(const std::vector<MeasuredMode>& modes, const Interval& sum_of_squares,
                             int threads = 1);

  static Spectrum from_digest(const ModeDigest& modes, const Interval& sum_of_squares);

  /// From finer modes for the leading clusters of `coarse`, with as many modes as those have
  /// members.
  static Spectrum from_leading(const ModeDigest& modes, const Spectrum& coarse);

  /// Bounds ‖(I - αT)⁻¹‖; infinite if 1/α cannot be told from an eigenvalue.
  Bound inverse_norm(const Box& alpha) const;
};

/// Σ t² = ‖T‖² in the Frobenius norm, from the given sums and a bound on all higher ones.
Interval sum_of_squared_eigenvalues(const LatticeSums<Interval>& sums,
                                    const Packing<Interval>& packing);

}  // namespace cylperm
