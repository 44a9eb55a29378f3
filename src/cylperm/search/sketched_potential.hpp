#pragma once

#include "cylperm/proof/field/enclosed_potential.hpp"

namespace cylperm {

/// An enclosed potential in doubles, for pictures. Lengths are in units of ℓ.
class SketchedPotential {
 public:
  struct Sample {
    Complex<double> u;
    /// |E|.
    double strength;
  };

  SketchedPotential(const EnclosedPotential& potential, int threads);

  const ReducedBasis<double>& basis() const { return basis_; }
  Sample at(const Complex<double>& z) const;

 private:
  using Series = std::array<ComplexVector<double>, 2>;

  /// F and the conjugate of G, with their derivatives.
  struct Parts {
    std::array<Complex<double>, 2> values;
    std::array<Complex<double>, 2> slopes;
  };

  struct Disc {
    Complex<double> centre;
    double radius;
    double core_ratio;
    Complex<double> level;
    Series outgoing;
    Series core;
    Series growing;
    Series decaying;
  };

  static Parts inside(const Disc& disc, const Complex<double>& offset);
  Parts outside(const Complex<double>& z) const;

  ReducedBasis<double> basis_;
  LatticeSums<double> sums_;
  /// p and conj(q).
  std::array<Complex<double>, 2> uniform_;
  /// What u gains across each period.
  std::array<Complex<double>, 2> gains_;
  std::vector<Disc> discs_;
};

}  // namespace cylperm
