#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/hankel.hpp"
#include "cylperm/proof/interaction.hpp"
#include "cylperm/proof/pair_bounds.hpp"

namespace cylperm {

/// How large a system to set up for a cell.
struct CellDiscretisation {
  /// For each cylinder, how many orders are kept; for a lone one, how many odd orders.
  std::vector<long> orders;
  /// Far pairs lose their entries of high order, up to a norm of about 2^-accuracy.
  Bits accuracy;
  Bits precision;

  /// The largest n + m that is kept of a pair.
  long highest_power(const Layout& layout, long j, long k) const;
  long truncation() const { return orders.empty() ? 0 : std::ranges::max(orders); }
};

/// The interaction of several cylinders, with every order n ≥ 1. Each pair is a Hankel block:
///
///   W_(j,n),(k,m) = (-1)^(n+1) u_jn H_(n+m) u_km,   u_jn = sqrt(n) a_jⁿ/n!,   H_p = (p-1)! E_p(c_j
///   - c_k)
class CellCoupling final : public Interaction {
 public:
  /// At the working precision. The layout must outlive it.
  CellCoupling(const Layout& layout, const CellDiscretisation& size, const Settings& settings);

  const Interval& fraction() const override { return fraction_; }
  ComplexVector<Interval> apply(const ComplexVector<Interval>& x,
                                const RowTolerances& tolerance) const override;
  ComplexVector<Interval> apply_real(const ComplexVector<Interval>& z,
                                     const RowTolerances& tolerance) const override;
  Box entry(long row, long column) const override;
  Bound tail(const ComplexVector<Interval>& x) const override;
  Bound weighted_tail(const ComplexVector<Interval>& x) const override;

  const Layout& layout() const { return layout_; }
  /// u, for each harmonic.
  const std::vector<Interval>& weights() const { return weights_; }
  /// H_2, H_3, … of the pair with j ≥ k. The other block is its transpose.
  const FixedPointVector& antidiagonals(long j, long k) const {
    return blocks_[std::max(j, k)][std::min(j, k)];
  }

 private:
  /// u z of one cylinder: as it is, with alternating signs, and the norm of z.
  struct Operand {
    FixedPointVector plain;
    FixedPointVector alternating;
    Bound size;
  };

  Operand operand_of(const ComplexVector<Interval>& z, const OrderRun& run) const;
  void add_rows(long j, const std::vector<Operand>& operands, const RowTolerances& tolerance,
                ComplexVector<Interval>& y) const;
  /// Bounds the norm of the entries of a block that were dropped from the kept orders.
  Bound dropped(long j, long k) const;
  /// For each cylinder.
  std::vector<Bound> tails(const ComplexVector<Interval>& x, PairBounds::Norm norm) const;

  const Layout& layout_;
  Interval fraction_;
  std::vector<Interval> weights_;
  std::vector<std::vector<FixedPointVector>> blocks_;
};

}  // namespace cylperm
