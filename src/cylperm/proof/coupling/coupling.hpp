#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/proof/coupling/interaction.hpp"

namespace cylperm {

/// The interaction of one cylinder with its own images, which has only the odd orders 2n + 1. In
/// the paper's model S_1 = 0.
///
///   W_nm = u_n H_(n+m) u_m,   u_n = sqrt(2n+1) h^(2n+1)/(2n+1)!,   H_k = (2k+1)! S_(k+1)
class Coupling final : public Interaction {
 public:
  /// Needs the sums up to S_(2N-1).
  Coupling(Model model, const LatticeSums<Interval>& sums, Packing<Interval> packing,
           long truncation);

  long truncation() const { return harmonics(); }
  const Packing<Interval>& packing() const { return factors_.packing; }
  /// u_n for n ≤ N, (2k+1)! for k < 2N, and H_k for k < 2N - 1.
  const std::vector<Interval>& weights() const { return factors_.weights; }
  const std::vector<Interval>& factorials() const { return factors_.factorials; }
  const ComplexVector<Interval>& antidiagonals() const { return factors_.antidiagonals; }

  Bound tail(const ComplexVector<Interval>& x) const override;
  Bound weighted_tail(const ComplexVector<Interval>& x) const override;

 private:
  struct Factors {
    Factors(Model model, const LatticeSums<Interval>& sums, Packing<Interval> size,
            long truncation);

    Packing<Interval> packing;
    std::vector<Interval> factorials;
    std::vector<Interval> weights;
    ComplexVector<Interval> antidiagonals;
  };

  Coupling(Model model, Factors factors);
  static Parts parts_of(Model model, const Factors& factors);

  Factors factors_;
  std::vector<Bound> column_tails_;
};

}  // namespace cylperm
