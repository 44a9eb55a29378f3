#pragma once

#include <vector>

#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/interval.hpp"

// Series of harmonics whose coefficients are known only to within a norm
// (docs/error-bounds.md, "Potentials and fields").

namespace cylperm {

/// Two bounds on one sequence v_1, v_2, …. Either may be infinite.
struct SequenceNorms {
  /// sqrt(Σ |v_n|²).
  Bound euclidean;
  /// Σ sqrt(n) |v_n|, which a point on a surface needs.
  Bound weighted;

  friend SequenceNorms operator*(const Bound& factor, const SequenceNorms& norms) {
    if (factor.is_zero()) return {};
    return {factor * norms.euclidean, factor * norms.weighted};
  }
  friend SequenceNorms operator+(const SequenceNorms& a, const SequenceNorms& b) {
    return {a.euclidean + b.euclidean, a.weighted + b.weighted};
  }
};

/// Coefficients c_1, c_2, …, of which the first are listed, and the rest taken as zero.
struct Coefficients {
  ComplexVector<Interval> listed;
  /// Of sqrt(n) times what each true c_n lies outside its box.
  SequenceNorms error;

  /// Contains the true c_n.
  Box enclosure(long n) const;
};

/// An analytic function at a point.
struct Jet {
  Box value;
  Box slope;
};

/// Σ c_n w^n and its derivative, for the w in the box with |w| ≤ 1.
Jet sum_powers(const Coefficients& coefficients, const Box& w);

/// Z_n = Σ (a/(z - P))^n at one point, for the z in the box that lie outside the discs |z - P| < a.
class PoleSums {
 public:
  /// For coefficients up to the order `count`. `sums` reaches S_2.
  PoleSums(const Cell<Interval>& cell, const LatticeSums<Interval>& sums, const Box& z,
           const Interval& radius, long count);

  /// Σ c_n Z_n, and its derivative by z/a.
  Jet sum(const Coefficients& coefficients) const;

 private:
  ComplexVector<Interval> values_;
  /// Bounds a/|z - P| for every P, and the sum of its cubes.
  Bound closeness_;
  Bound cubes_;
};

}  // namespace cylperm
