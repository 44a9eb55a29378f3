#pragma once

#include "cylperm/numeric/interval.hpp"

namespace cylperm {

/// One term c k_w of each of several vectors (near_images.hpp).
struct Dipole {
  Box node;
  ComplexVector<Interval> weights;
  /// Whether all the orders that are written out must have it, however small.
  bool in_full;
};

/// Bounds the norm of k_w without its first so many odd orders; infinite unless |w| < 1.
Bound dipole_tail(const Box& w, long orders);

/// Real vectors that are sums of dipoles. Their first orders are written out, and beyond those the
/// dipoles that still matter keep their closed form.
class DipoleSums {
 public:
  /// Leaves out of each vector a norm of about 2^-bits.
  DipoleSums(const std::vector<Dipole>& dipoles, long orders, Bits bits, int threads);

  const ComplexVector<Interval>& head(long vector) const { return heads_[vector]; }
  void add_to_head(long vector, const ComplexVector<Interval>& more);

  /// Bounds the norm of what is left out of any one vector.
  const Bound& error() const { return error_; }

  /// For each vector from `first` on, its inner products with all.
  std::vector<std::vector<Interval>> products_with(long first, int threads) const;

 private:
  struct Lasting {
    /// w², and its power at the first order beyond the head.
    Box square;
    Box power;
    ComplexVector<Interval> weights;
  };

  long orders_;
  std::vector<ComplexVector<Interval>> heads_;
  std::vector<Lasting> lasting_;
  Bound error_;
};

}  // namespace cylperm
