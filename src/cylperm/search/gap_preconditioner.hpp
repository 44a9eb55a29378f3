#pragma once

#include <complex>

#include "cylperm/lattice/cell.hpp"

namespace cylperm {

/// An approximate inverse of I - αT for a lone cylinder that nearly touches its images.
///
/// Across one gap, T is ±R, where R = exp(-H) maps a harmonic function to its mirror image in the
/// other circle. H generates the flow between the two limit points, and is tridiagonal in the
/// orders p:
///
///   H_pp = 2pδ coth δ,   H_p,p+1 = -sqrt(p(p+1)) δ/sinh δ,   cosh δ = 1/2h.
///
/// With μ = log ±α, (1 - e^(μ-H))⁻¹ is close to 1 + (H - μ)⁻¹ at every gap, and that takes one
/// pass.
class GapPreconditioner {
 public:
  GapPreconditioner(const Cell<double>& cell, double radius, const Complex<double>& alpha,
                    long truncation);

  /// Whether any gap is narrow enough, at this α, to be worth it.
  bool is_useful() const { return !gaps_.empty(); }

  ComplexVector<double> operator()(const ComplexVector<double>& x) const;

 private:
  /// The harmonics that are even, or odd, about the line through one gap.
  struct Gap {
    /// For each odd order, the unit vector (X, Y) that belongs to them.
    ComplexVector<double> directions;
    /// H - μ = L D Lᵀ: the entries under the diagonal of L, and the reciprocals of D.
    ComplexVector<double> multipliers;
    ComplexVector<double> inverse_pivots;
    double strength;
  };

  static Gap factorised(double decay, double angle, bool even, std::complex<double> shift,
                        long truncation);

  std::vector<Gap> gaps_;
};

}  // namespace cylperm
