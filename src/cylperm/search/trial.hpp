#pragma once

#include <optional>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/search/fast_coupling.hpp"

namespace cylperm {

/// Finds approximate solutions of the truncated system. Nothing rests on their being good: the
/// certificate measures them.
class TrialSolver {
 public:
  TrialSolver(const Coupling& coupling, const Settings& settings)
      : coupling_(coupling), fast_(coupling), settings_(settings) {}

  /// x with ‖e_source - (I - αA) x‖ near 2^-residual_bits.
  ComplexVector<Real> solve(const Box& alpha, long source, Bits residual_bits) const;

 private:
  std::optional<ComplexVector<Real>> refine_from_doubles(const Box& alpha, long source,
                                                         Bits residual_bits) const;
  ComplexVector<Real> solve_in_full_precision(const Box& alpha, long source,
                                              Bits residual_bits) const;

  const Coupling& coupling_;
  FastCoupling fast_;
  const Settings& settings_;
};

}  // namespace cylperm
