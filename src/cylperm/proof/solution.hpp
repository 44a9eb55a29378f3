#pragma once

#include "cylperm/proof/coupling.hpp"
#include "cylperm/proof/harmonics.hpp"

namespace cylperm {

/// The solution of an infinite system, for one cylinder.
struct EnclosedSolution {
  /// X_n and Y_n by turns, for the orders n = 1, 2, 3, … that were kept.
  ComplexVector<Interval> harmonics;
  /// Of the length of (X_n, Y_n) less these.
  SequenceNorms error;
};

/// Encloses the solution of (I - αT) x = E_x e_x + E_y e_y around any trial vector, given a bound
/// on the norm of that inverse. Rounding adds about 2^-bits of the mean field.
EnclosedSolution certify_solution(const Coupling& coupling, const Box& alpha, const Box& mean_x,
                                  const Box& mean_y, const ComplexVector<Real>& trial,
                                  const Bound& inverse_norm, Bits bits);

/// Bounds Σ sqrt(2n+1) |(Tx)_n| over the orders n ≥ N.
Bound weighted_tail(const Coupling& coupling, const ComplexVector<Interval>& x);

}  // namespace cylperm
