#pragma once

#include <optional>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/coupling/discretise.hpp"
#include "cylperm/search/fast_operator.hpp"
#include "cylperm/search/gap_preconditioner.hpp"

namespace cylperm {

/// A tolerance with which a product spends nothing on a row.
inline constexpr long unwanted_row = 1L << 20;

/// Finds approximate solutions of the truncated system. Nothing rests on their being good: the
/// certificate measures them.
class TrialSolver {
 public:
  /// Both must outlive it. With the layout, narrow gaps take few steps.
  TrialSolver(const CutOperator& cut, const Settings& settings, const ActiveHarmonics& active = {});
  /// The basis is a hint of release 1.1, and is not needed.
  TrialSolver(const Interaction& interaction, const Settings& settings,
              const std::optional<ReducedBasis<double>>& /*basis*/ = {})
      : interaction_(interaction),
        fast_(in_doubles(interaction, settings.threads)),
        settings_(settings) {}

  /// y with ‖b - (I - TA) y‖ near 2^-residual_bits of b.
  ComplexVector<Real> solve(const Response& response, const ComplexVector<Interval>& b,
                            Bits residual_bits) const;
  /// For b = e_source.
  ComplexVector<Real> solve(const Response& response, long source, Bits residual_bits) const {
    return solve(response, interaction_.source(source), residual_bits);
  }
  ComplexVector<Real> solve(const Box& alpha, long source, Bits residual_bits) const {
    return solve(Response(alpha), source, residual_bits);
  }

  const FastOperator& fast() const { return fast_; }
  GapPreconditioner preconditioner_for(const Response& response,
                                       const std::vector<Gap>& left_out = {}) const;

 private:
  ComplexVector<Real> solve_in_full_precision(const Response& response,
                                              const ComplexVector<Interval>& b,
                                              Bits residual_bits) const;

  const Interaction& interaction_;
  FastOperator fast_;
  ExtendedProduct extended_;
  const Layout* layout_ = nullptr;
  /// Those of the operator, cut to the unknowns.
  std::vector<OrderRun> runs_ = interaction_.runs();
  const Settings& settings_;
};

}  // namespace cylperm
