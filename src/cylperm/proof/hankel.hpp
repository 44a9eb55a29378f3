#pragma once

#include "cylperm/numeric/interval.hpp"
#include "cylperm/proof/tiling.hpp"

namespace cylperm {

/// Boxes prepared for fixed-point arithmetic: one exact point of each, and exponents that bound
/// its parts' sizes and widths. Entries beyond its end count as zero.
class FixedPointVector {
 public:
  explicit FixedPointVector(const ComplexVector<Interval>& boxes);

  long size() const { return std::ssize(sizes_); }
  /// Contains the box that it was made from.
  Box box(long index) const;

  /// Over `span`, every part times 2^(slope · index) is less than 2^result in size.
  long size_exponent(Span span, long slope) const;
  /// The same for every part's width.
  long width_exponent(Span span, long slope) const;
  /// Replacing the boxes by their points moves each real product H_(n+m) v_m by less than twice
  /// 2^result, for every m in `columns`.
  friend long spread_exponent(const FixedPointVector& h, const FixedPointVector& v, long n,
                              Span columns);
  /// The points of `span` times 2^(slope · index - unit), rounded toward zero.
  ComplexVector<Integer> quantise(Span span, long slope, long unit) const;

 private:
  ComplexVector<Integer> mantissas_;
  ComplexVector<long> exponents_;
  std::vector<long> sizes_;
  std::vector<long> widths_;
};

/// A sum of enclosed products with Hankel blocks (docs/error-bounds.md, "The product"). Each tile
/// is rescaled, rounded to as few bits as its rows need, and multiplied exactly; a tile that needs
/// none is skipped, which makes the product banded near touching.
class HankelSum {
 public:
  /// Beyond the operands' own widths, rounding adds about 2^tolerance[n] to row n.
  HankelSum(const std::vector<long>& tolerance, long blocks);

  /// Adds Σ_m h_(n+m) v_m to each row n.
  void add(const FixedPointVector& h, const FixedPointVector& v);

  ComplexVector<Interval> result() const;

 private:
  struct Product;

  void add_tile(const Product& product, const Tile& tile);
  void accumulate(Span rows, long slope, long unit, ComplexVector<Integer> sums);

  long tile_size_;
  /// Row n is kept as an integer multiple of 2^-finest_[n].
  std::vector<long> finest_;
  ComplexVector<Integer> rows_;
  std::vector<long> worst_error_;
  /// The most that any row has had.
  long tiles_ = 0;
};

/// The Hankel matrix (H_(n+m)).
class HankelMatrix {
 public:
  explicit HankelMatrix(const ComplexVector<Interval>& antidiagonals) : entries_(antidiagonals) {}

  /// Encloses y_n = Σ_m H_(n+m) v_m for n < v.size(). Beyond the operands' own widths, rounding
  /// adds about 2^tolerance[n] to row n.
  ComplexVector<Interval> multiply(const ComplexVector<Interval>& v,
                                   const std::vector<long>& tolerance) const;

 private:
  FixedPointVector entries_;
};

}  // namespace cylperm
