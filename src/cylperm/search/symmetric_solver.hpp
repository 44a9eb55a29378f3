#pragma once

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm {

/// Row i has the entries 0 … i.
using LowerTriangle = std::vector<ComplexVector<Real>>;

/// Σ a_n b_n over the first `count`, or over all of a, without a temporary for each term.
Complex<Real> complex_dot(const ComplexVector<Real>& a, const ComplexVector<Real>& b,
                          std::size_t count = -1);

/// L D Lᵀ of a complex symmetric matrix whose real part is positive, which needs no pivoting.
class SymmetricSolver {
 public:
  SymmetricSolver(LowerTriangle matrix, int threads);

  ComplexVector<Real> solve(ComplexVector<Real> b) const;

 private:
  /// L, with the reciprocals of D on its diagonal.
  LowerTriangle factor_;
};

}  // namespace cylperm
