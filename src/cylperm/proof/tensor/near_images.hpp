#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/proof/coupling/coupling.hpp"

// A lone cylinder's operator on dipoles (docs/error-bounds.md, "Narrow gaps").
//
// A pair of dipoles at ±w, in units of the radius, is the vector k_w with the entries sqrt(p)
// w^(p-1) for odd p. The neighbours at ±P map it to  Σ_± g² k_g  with  g = η/(1 ∓ ηw)  and  η =
// a/P,  exactly, however narrow the gap.

namespace cylperm {

/// W, split into the nearest neighbours, which map dipoles to dipoles, and the others, which few
/// orders can hold.
class NearImages {
 public:
  /// Every lattice point within this distance is a neighbour.
  static constexpr double reach = 1.4;

  /// At the working precision; the other lattice points keep this many odd orders.
  NearImages(const Layout& layout, long orders);

  /// η for one of each pair of neighbours.
  const ComplexVector<Interval>& ratios() const { return ratios_; }
  const Interval& fraction() const { return lone_.fraction; }

  /// conj(Wz) of the other lattice points, for the orders kept.
  ComplexVector<Interval> far_product(const ComplexVector<Interval>& z) const;
  /// Bounds the norm of what that leaves out of their operator.
  Bound far_error() const;

  /// The orders with which far_error is near 2^-bits.
  static long orders_for(Bits bits) { return 8 + std::max(bits, Bits{0}) * 21 / 20; }

 private:
  LatticeSums<Interval> far_sums(const Lattice& lattice, long max_k);

  EnclosedLayout lone_;
  ComplexVector<Interval> ratios_;
  Coupling far_;
};

/// Where the neighbours with this η put the two images of the dipoles at ±w.
template <class T>
std::array<Complex<T>, 2> images_of(const Complex<T>& w, const Complex<T>& ratio) {
  const Complex<T> product = ratio * w;
  return {ratio / (T(1) - product), ratio / (T(1) + product)};
}

}  // namespace cylperm
