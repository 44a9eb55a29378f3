#pragma once

#include "cylperm/lattice/grouping.hpp"
#include "cylperm/proof/coupling/interaction.hpp"
#include "cylperm/proof/coupling/pair_bounds.hpp"
#include "cylperm/proof/coupling/pair_sums.hpp"

namespace cylperm {

/// A Hankel block between two cylinders, which also serves the other way round.
struct PairBlock {
  long first;
  long second;
  std::shared_ptr<const FixedPointVector> antidiagonals;
  /// Bounds the norm of its entries among the kept orders that it lacks.
  Bound dropped;
};

/// sqrt(n) aⁿ/n! for n = 1 … count, with the sign (-1)^(n+1) for the rows of a block.
BlockMatrix::Diagonal order_weights(const Interval& radius, long count, Signs signs);

/// H_p = (p - 1)! E_p from reach^p E_p, for p = 2, 3, ….
std::shared_ptr<const FixedPointVector> hankel_entries(ComplexVector<Interval> scaled,
                                                       const Interval& reach);

/// The part of W among grouped cylinders: near images one by one, and all others through their
/// groups (docs/proofs/operator.md, "Groups").
class GroupBlocks {
 public:
  /// Each block drops a norm of about 2^-accuracy. All must outlive it.
  GroupBlocks(const EnclosedLayout& layout, const Grouping& grouping,
              const std::vector<long>& orders, Bits accuracy);

  /// The bits that far() cancels, which the layout should have beyond the working precision.
  static Bits cancellation(const EnclosedLayout& rough, GridShape shape, Bits accuracy);

  /// A pair may have a block for several images.
  std::vector<PairBlock> near(const Settings& settings) const;
  Detour far(const Lattice& lattice, const Settings& settings) const;

 private:
  using Node = Grouping::Node;

  /// All images of one node of the grid, as another sees them.
  struct Sight {
    Node step;
    std::vector<Node> near_images;
    long highest_power;
    Bound dropped;
  };

  PairBlock image_block(long j, long k, const Node& step) const;
  Sight sight_of(const Node& step) const;
  std::shared_ptr<const FixedPointVector> far_entries(const Sight& sight,
                                                      const LatticeSums<Interval>& sums) const;
  void add_shifts(Detour& detour, long group_orders, int threads) const;

  const EnclosedLayout& layout_;
  const Grouping& grouping_;
  const std::vector<long>& orders_;
  Bits accuracy_;
  /// From each member's node to its centre.
  ComplexVector<Interval> offsets_;
};

}  // namespace cylperm
