#pragma once

#include "cylperm/lattice/grouping.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/coupling/interaction.hpp"
#include "cylperm/proof/coupling/pair_bounds.hpp"

namespace cylperm {

/// How large a system to set up for a cell.
struct CellDiscretisation {
  /// For each cylinder, how many orders are kept; for a lone one, how many odd orders.
  std::vector<long> orders;
  /// Far pairs lose their entries of high order, up to a norm of about 2^-accuracy.
  Bits accuracy;
  Bits precision;
  /// On which to group the cylinders, if they are many.
  std::optional<GridShape> grid = {};

  /// The largest n + m that is kept of a pair.
  long highest_power(const Layout& layout, long j, long k) const;
  long truncation() const { return orders.empty() ? 1 : std::ranges::max(orders); }
  /// The highest lattice sum in the system of a lone cylinder.
  long max_k() const { return 2 * truncation() - 1; }
};

/// The interaction of any cylinders, with every order n ≥ 1. Each pair is a Hankel block:
///
///   W_(j,n),(k,m) = (-1)^(n+1) u_jn H_(n+m) u_km,
///   u_jn = sqrt(n) a_jⁿ/n!,   H_p = (p-1)! E_p(c_j - c_k).
class CellCoupling final : public Interaction {
 public:
  /// At the working precision. The layout must outlive it.
  CellCoupling(const Layout& layout, const CellDiscretisation& size, const Settings& settings);

  Bound tail(const ComplexVector<Interval>& x) const override;
  Bound weighted_tail(const ComplexVector<Interval>& x) const override;

 private:
  static Parts parts_of(const Layout& layout, const CellDiscretisation& size,
                        const Settings& settings);
  /// For each cylinder.
  std::vector<Bound> tails(const ComplexVector<Interval>& x, PairBounds::Norm norm) const;

  const Layout& layout_;
};

}  // namespace cylperm
