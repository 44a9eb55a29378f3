#pragma once

#include <vector>

#include "cylperm/proof/cell/layers.hpp"

namespace cylperm {

/// Boxes that between them hold the alpha of every order of a cylinder.
class ResponseRange {
 public:
  struct Piece {
    OrderSpan span;
    Box alpha;
  };

  /// Cuts the orders until the boxes are about `fineness` wide, as far as a bounded effort allows.
  ResponseRange(const Layers& layers, double fineness, bool odd_orders_only);

  const std::vector<Piece>& pieces() const { return pieces_; }

  /// Whether no |alpha| exceeds 1, whatever the boxes say.
  bool is_at_most_one() const { return at_most_one_; }
  /// Bounds |alpha| for every order above `order`.
  Bound largest_above(long order) const;

 private:
  std::vector<Piece> pieces_;
  bool at_most_one_;
};

/// Bounds |alpha| over all these cylinders and the orders above `order`.
Bound largest_alpha(const std::vector<ResponseRange>& ranges, long order = 0);

}  // namespace cylperm
