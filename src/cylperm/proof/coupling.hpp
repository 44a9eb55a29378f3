#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/proof/hankel.hpp"
#include "cylperm/proof/model.hpp"

namespace cylperm {

/// For each multipole order, the power of two that rounding may add to a product.
using RowTolerances = std::vector<long>;

/// A model's operator A (T, or the paper's W with S_1 = 0), acting on vectors of N orders:
/// the first N orders of a product are enclosed, and the norm of the rest is bounded.
///
///   W_nm = u_n H_(n+m) u_m,   u_n = sqrt(2n+1) h^(2n+1)/(2n+1)!,   H_k = (2k+1)! S_(k+1)
class Coupling {
 public:
  /// Needs the sums up to S_(2N-1).
  Coupling(Model model, const LatticeSums<Interval>& sums, Packing<Interval> packing,
           long truncation);

  Model model() const { return model_; }
  long truncation() const { return truncation_; }
  /// The length of a vector.
  long size() const { return truncation_ * unknowns_per_order(model_); }
  const Packing<Interval>& packing() const { return packing_; }
  /// u_n for n ≤ N, (2k+1)! for k < 2N, and H_k for k < 2N - 1.
  const std::vector<Interval>& weights() const { return weights_; }
  const std::vector<Interval>& factorials() const { return factorials_; }
  const ComplexVector<Interval>& antidiagonals() const { return antidiagonals_; }

  RowTolerances uniform_tolerance(long exponent) const {
    return RowTolerances(truncation_, exponent);
  }
  ComplexVector<Interval> apply(const ComplexVector<Interval>& x,
                                const RowTolerances& tolerance) const;
  /// T on the real vector (X; Y), held as X + iY.
  ComplexVector<Interval> apply_real(const ComplexVector<Interval>& z,
                                     const RowTolerances& tolerance) const;
  /// Bounds the norm of the orders from N on of Ax, for a vector of either kind.
  Bound tail(const ComplexVector<Interval>& x) const;

 private:
  ComplexVector<Interval> multiply_by_w(const ComplexVector<Interval>& x,
                                        RowTolerances tolerance) const;

  Model model_;
  long truncation_;
  Packing<Interval> packing_;
  std::vector<Interval> factorials_;
  std::vector<Interval> weights_;
  ComplexVector<Interval> antidiagonals_;
  HankelMatrix hankel_;
  std::vector<Bound> column_tails_;
};

}  // namespace cylperm
