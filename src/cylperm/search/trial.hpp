#pragma once

#include <optional>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/coupling/discretise.hpp"
#include "cylperm/search/fast_operator.hpp"

namespace cylperm {

/// Finds approximate solutions of the truncated system. Nothing rests on their being good: the
/// certificate measures them.
class TrialSolver {
 public:
  /// Both must outlive it. With the layout, narrow gaps take few steps.
  TrialSolver(const CutOperator& cut, const Settings& settings)
      : TrialSolver(cut.interaction(), settings) {
    layout_ = &cut.layout();
  }
  /// The basis is a hint of release 1.1, and is not needed.
  TrialSolver(const Interaction& interaction, const Settings& settings,
              const std::optional<ReducedBasis<double>>& /*basis*/ = {})
      : interaction_(interaction),
        fast_(in_doubles(interaction, settings.threads)),
        settings_(settings) {}

  /// y with ‖e_source - (I - TA) y‖ near 2^-residual_bits.
  ComplexVector<Real> solve(const Response& response, long source, Bits residual_bits) const;
  ComplexVector<Real> solve(const Box& alpha, long source, Bits residual_bits) const {
    return solve(Response(alpha), source, residual_bits);
  }

 private:
  ComplexVector<Real> solve_in_full_precision(const Response& response, long source,
                                              Bits residual_bits) const;

  const Interaction& interaction_;
  FastOperator fast_;
  const Layout* layout_ = nullptr;
  const Settings& settings_;
};

}  // namespace cylperm
