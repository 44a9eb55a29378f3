#pragma once

#include "cylperm/proof/coupling/interaction.hpp"
#include "cylperm/proof/field/harmonics.hpp"

namespace cylperm {

/// The solution of an infinite system.
struct EnclosedSolution {
  /// For each cylinder, X_n and Y_n by turns, for the orders n = 1, 2, 3, … that were kept.
  std::vector<ComplexVector<Interval>> harmonics;
  /// Of the length of (X_n, Y_n) less these, for any one cylinder.
  SequenceNorms error;
};

/// What is known of the infinite system.
struct SystemBounds {
  /// At least ‖G‖.
  Bound response_norm;
  /// κ.
  Interval closeness;
};

/// Encloses the solution of (I - TA) y = E_x e_x + E_y e_y around any trial vector. Rounding adds
/// about 2^-bits of the mean field.
EnclosedSolution certify_solution(const Interaction& interaction, const Response& response,
                                  const Box& mean_x, const Box& mean_y,
                                  const ComplexVector<Real>& trial, const SystemBounds& bounds,
                                  Bits bits);

}  // namespace cylperm
