#pragma once

#include <complex>
#include <vector>

#include "cylperm/lattice/layout.hpp"
#include "cylperm/proof/coupling/interaction.hpp"

namespace cylperm {

/// An approximate inverse of I - STS, where S² = A, for cylinders that nearly touch.
///
/// Across one gap, T is ±exp(-μM). M counts the bipolar harmonics, and on a cylinder whose images
/// close in on the point exp(-δ), it is tridiagonal in the orders p:
///
///   M_pp = p coth δ,   M_p,p+1 = -sqrt(p(p+1))/(2 sinh δ),   μ = δ + δ′.
///
/// (1 - α exp(-μM))⁻¹ is close to 1 + (μM - log α)⁻¹, and that takes one pass.
class GapPreconditioner {
 public:
  /// One that changes nothing.
  GapPreconditioner() = default;
  /// `roots` has S for each cylinder, at its high orders. Some gaps may be dealt with otherwise.
  GapPreconditioner(const Layout& layout, const std::vector<OrderRun>& runs,
                    const ComplexVector<double>& roots, const std::vector<Gap>& left_out);

  /// Whether any gap is narrow enough, with these materials, to be worth it.
  bool is_useful() const { return !modes_.empty(); }
  ComplexVector<double> operator()(const ComplexVector<double>& x) const;

 private:
  /// How one entry of a vector enters the harmonics of the smaller cylinder. A larger one has the
  /// same shape over more orders, and so is interpolated.
  struct Tap {
    long harmonic;
    /// The unit vector (X, Y) that belongs to the mode.
    Complex<double> direction;
    long order_index;
    std::array<double, 2> weights;
  };

  /// The harmonics of one gap that are even, or odd, about the line through it.
  struct Modes {
    std::vector<Tap> taps;
    /// μM - log α = L D Lᵀ: the entries under the diagonal of L, and the reciprocals of D.
    ComplexVector<double> multipliers;
    ComplexVector<double> inverse_pivots;
    double strength;

    void add_taps(const OrderRun& run, double angle, bool odd, double stretch, double factor);
    void factorise(double own_decay, double decay, std::complex<double> shift);
  };

  std::vector<Modes> modes_;
};

}  // namespace cylperm
