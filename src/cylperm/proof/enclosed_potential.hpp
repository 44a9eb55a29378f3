#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/proof/solution.hpp"

namespace cylperm {

/// u = F(z) + G(conj z) at a point. Materials make u complex, so F and G are independent.
struct HarmonicJet {
  Jet analytic;
  Jet conjugate;

  Box u() const { return analytic.value + conjugate.value; }
  Box ex() const { return -(analytic.slope + conjugate.slope); }
  Box ey() const { return times_i(conjugate.slope - analytic.slope); }
};

/// The true potential of docs/method.md, in intervals and with lengths in units of ℓ.
class EnclosedPotential {
 public:
  /// `sums` reaches S_2.
  EnclosedPotential(Cell<Interval> cell, LatticeSums<Interval> sums,
                    const Packing<Interval>& packing, const Box& alpha, Box mean_x, Box mean_y,
                    const EnclosedSolution& solution);

  const Cell<Interval>& cell() const { return cell_; }
  const Interval& radius() const { return radius_; }

  /// Of (z/a)^n and of its conjugate in the potential within the cylinder.
  Box inner_coefficient(long n) const { return inner_[0].enclosure(n); }
  Box inner_conjugate_coefficient(long n) const { return conj(inner_[1].enclosure(n)); }

  /// For the z in the box that lie in the cylinder at the origin, or on its surface.
  HarmonicJet inside(const Box& z) const;

  /// For those that lie in the host, or on a surface, within a few cells of the origin.
  HarmonicJet outside(const Box& z) const;

  /// What u gains from a point to its image under this lattice vector.
  Box gain(const Box& period) const { return -(period.re * mean_x_ + period.im * mean_y_); }

 private:
  /// Those of F, and the conjugates of those of G.
  using Pair = std::array<Coefficients, 2>;

  HarmonicJet joined(const Jet& analytic, const Jet& conjugated) const;

  Cell<Interval> cell_;
  LatticeSums<Interval> sums_;
  Interval radius_;
  Box mean_x_;
  Box mean_y_;
  Pair inner_;
  Pair outgoing_;
  Box p_;
  Box q_;
};

}  // namespace cylperm
