#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/proof/hankel.hpp"
#include "cylperm/proof/interaction.hpp"
#include "cylperm/proof/model.hpp"

namespace cylperm {

/// The interaction of one cylinder with its own images, which has only the odd orders 2n + 1. For
/// the paper's model it is W with S_1 = 0, and a complex vector has one entry for each order.
///
///   W_nm = u_n H_(n+m) u_m,   u_n = sqrt(2n+1) h^(2n+1)/(2n+1)!,   H_k = (2k+1)! S_(k+1)
class Coupling final : public Interaction {
 public:
  /// Needs the sums up to S_(2N-1).
  Coupling(Model model, const LatticeSums<Interval>& sums, Packing<Interval> packing,
           long truncation);

  Model model() const { return model_; }
  long truncation() const { return truncation_; }
  /// The length of a vector.
  long size() const override { return truncation_ * unknowns_per_order(model_); }
  const Packing<Interval>& packing() const { return packing_; }
  const Interval& fraction() const override { return packing_.fraction; }
  /// u_n for n ≤ N, (2k+1)! for k < 2N, and H_k for k < 2N - 1.
  const std::vector<Interval>& weights() const { return weights_; }
  const std::vector<Interval>& factorials() const { return factorials_; }
  const ComplexVector<Interval>& antidiagonals() const { return antidiagonals_; }

  ComplexVector<Interval> apply(const ComplexVector<Interval>& x,
                                const RowTolerances& tolerance) const override;
  ComplexVector<Interval> apply_real(const ComplexVector<Interval>& z,
                                     const RowTolerances& tolerance) const override;
  Box entry(long row, long column) const override {
    return Interval(weights_[row] * weights_[column]) * antidiagonals_[row + column];
  }
  Bound tail(const ComplexVector<Interval>& x) const override;
  Bound weighted_tail(const ComplexVector<Interval>& x) const override;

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
