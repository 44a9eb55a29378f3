#pragma once

#include "cylperm/proof/coupling/fixed_point_vector.hpp"

namespace cylperm {

/// A sum of enclosed products with Hankel blocks (docs/proofs/operator.md, "The product"). Each
/// tile is rescaled, rounded to as few bits as its rows need, and multiplied exactly; a tile that
/// needs none is skipped, which makes the product banded near touching.
class HankelSum {
 public:
  /// Beyond the operands' own widths, rounding adds about 2^tolerance[n] to row n.
  HankelSum(const std::vector<long>& tolerance, long blocks);

  /// Adds Σ_m h_(n+m) v_m to each row n.
  void add(const FixedPointVector& h, const FixedPointVector& v, Signs signs = Signs::plain);

  ComplexVector<Interval> result() const;

 private:
  struct Product;

  void add_tile(const Product& product, const Tile& tile);
  /// Adds sum · 2^unit to row n.
  void accumulate(long n, long unit, Complex<mpz_srcptr> sum);

  long tile_size_;
  /// Row n is kept as an integer multiple of 2^-finest_[n].
  std::vector<long> finest_;
  ComplexVector<Integer> rows_;
  std::vector<long> worst_error_;
  /// The most that any row has had.
  long tiles_ = 0;

  // Kept from tile to tile, for their memory.
  ShortIntegers short_h_;
  ShortIntegers short_v_;
  Integer term_;
};

}  // namespace cylperm
