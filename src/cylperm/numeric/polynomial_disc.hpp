#pragma once

#include "cylperm/numeric/interval.hpp"

namespace cylperm {

/// A polynomial with enclosed coefficients, for many evaluations in the unit disc. It runs Horner's
/// rule on midpoints, under one bound on all that this leaves out (docs/proofs/arithmetic.md).
class DiscPolynomial {
 public:
  /// The constant first.
  explicit DiscPolynomial(const ComplexVector<Interval>& coefficients);

  /// For the w in the box with |w| ≤ 1.
  Box operator()(const Box& w) const;

 private:
  ComplexVector<Real> midpoints_;
  /// For each k, Σ |c_j| over j ≥ k.
  std::vector<Bound> remainders_;
  /// Σ k |c_k|, and the sum of the distances from the midpoints to the boxes' ends.
  Bound steepness_;
  Bound radius_;
};

}  // namespace cylperm
