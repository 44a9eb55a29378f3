#pragma once

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm {

/// Row i has the entries 0 … i.
using LowerTriangle = std::vector<ComplexVector<Real>>;

/// Σ a_n b_n over the length of a, without a temporary for each term.
Complex<Real> real_dot(const std::vector<Real>& a, const ComplexVector<Real>& b);

/// L D Lᵀ of a complex symmetric matrix whose real part is positive, which needs no pivoting.
class SymmetricSolver {
 public:
  explicit SymmetricSolver(LowerTriangle matrix);

  ComplexVector<Real> solve(ComplexVector<Real> b) const;

 private:
  /// L, with the reciprocals of D on its diagonal.
  LowerTriangle factor_;
};

}  // namespace cylperm
