#pragma once

#include <vector>

#include "cylperm/numeric/interval.hpp"
#include "cylperm/proof/gaps/sequence_norms.hpp"

// Dipoles on a ray from a cylinder's centre (docs/proofs/gaps.md).
namespace cylperm {

/// Several real vectors of harmonics, with the entries  uⁿ sqrt(n) Σ_i γ_i ρ_i^(n-1)  for n ≥ 1.
///
/// The vectors come in twos: the real and the imaginary part that materials give a complex one.
struct DipoleLine {
  /// u, of length 1.
  Box direction;
  /// The ρ_i, as shares of the radius: from 0 to below 1.
  std::vector<Interval> nodes;
  /// For each node, its γ in each vector.
  std::vector<ComplexVector<Interval>> weights;

  /// Every complex vector times α.
  DipoleLine scaled_by(const Box& alpha) const;
  /// Bounds the orders above `order` of all the vectors together, dipole by dipole.
  SequenceNorms rough_norms(long order) const;
  /// Removes the dipoles that add less than `negligible` to those orders, and bounds what they did.
  SequenceNorms prune(long order, const Bound& negligible);
  /// For each of so many vectors, the orders 1, 1 + stride, …. What is too small to sum widens
  /// them.
  std::vector<ComplexVector<Interval>> written_out(long vectors, long count, long stride,
                                                   const Bound& negligible) const;
  /// For each complex vector, bounds its orders above `order`, with what cancels among the dipoles.
  /// The weighted norm is infinite unless it is asked for.
  std::vector<SequenceNorms> norms(long vectors, long order, bool weighted) const;
};

/// Bounds the orders above `order` of the vector sqrt(n) ρ^(n-1); infinite unless ρ < 1.
SequenceNorms dipole_norms(const Interval& node, long order);

/// The inner products over the orders above `order`: result[a][b] is that of the vector a of `left`
/// with the vector b of `right`. `turn` is conj(left.direction) · right.direction.
std::vector<std::vector<Interval>> tail_products(const DipoleLine& left, const DipoleLine& right,
                                                 const Box& turn, long vectors, long order);

}  // namespace cylperm
