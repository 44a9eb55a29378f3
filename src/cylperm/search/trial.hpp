#pragma once

#include <optional>

#include "cylperm/lattice/cell.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/coupling.hpp"
#include "cylperm/search/fast_coupling.hpp"
#include "cylperm/search/fast_operator.hpp"

namespace cylperm {

/// Finds approximate solutions of the truncated system. Nothing rests on their being good: the
/// certificate measures them.
class TrialSolver {
 public:
  /// With the cell, a lone cylinder that nearly touches its images is solved in a few steps.
  TrialSolver(const Interaction& interaction, const Settings& settings,
              std::optional<Cell<double>> cell = {})
      : interaction_(interaction),
        fast_(in_doubles(interaction, settings.threads)),
        cell_(cell),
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
  std::optional<Cell<double>> cell_;
  const Settings& settings_;
};

}  // namespace cylperm
