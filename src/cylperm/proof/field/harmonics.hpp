#pragma once

#include <vector>

#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/interval.hpp"
#include "cylperm/numeric/polynomial_disc.hpp"
#include "cylperm/proof/field/dipole_tail.hpp"

// Series of harmonics whose coefficients are known only to within a norm
// (docs/proofs/fields.md).

namespace cylperm {

/// Coefficients c_1, c_2, …, of which the first are listed, and the rest are the sum of the tails.
struct Coefficients {
  ComplexVector<Interval> listed;
  /// Of sqrt(n) times what each true c_n lies outside its box.
  SequenceNorms error;
  std::vector<std::shared_ptr<const DipoleTail>> tails = {};

  /// Bounds Σ n |c_n| t^(n - first) over the tails.
  Bound damped_tails(const Bound& t, long first) const;
  /// Contains the true c_n, for an order that no tail has.
  Box enclosure(long n) const;
};

/// A ratio t ≤ 1 whose powers damp the orders. It may lie nearer to 1 than a double can.
struct Damping {
  /// For the part of the interval that is at most 1.
  explicit Damping(const Interval& t)
      : ratio(std::min(magnitude(t), Bound(1))), series(reciprocal_bound(1 - t * t)) {}

  Bound ratio;
  /// At least 1/(1 - t²).
  Bound series;
};

/// Bounds Σ sqrt(n) |v_n| t^(n - first) over n ≥ first.
Bound damped_norm(const SequenceNorms& norms, const Damping& t, long first);

/// Bounds Σ |v_n| t^(n - first)/sqrt(n), which a value needs where a derivative needs the above.
Bound damped_value(const SequenceNorms& norms, const Damping& t, long first);

/// Σ c_n wⁿ and its derivative.
class PowerSum {
 public:
  explicit PowerSum(const Coefficients& coefficients);

  /// For the w in the box with |w| ≤ 1.
  Jet operator()(const Box& w) const;

 private:
  SequenceNorms error_;
  /// With odd orders alone, these two are polynomials in w².
  bool odd_;
  DiscPolynomial value_over_w_;
  DiscPolynomial slope_;
  std::vector<std::shared_ptr<const DipoleTail>> tails_;
};

/// Bounds Σ (a/|z - P|)³ over the lattice, where no a/|z - P| exceeds `closeness`.
Bound sum_of_cubes(const Bound& radius, const Bound& closeness);

/// Bounds what the unlisted parts of c_3, c_4, … add to Σ c_n Z_n, and to its derivative by z/a, at
/// such a point.
Bound unlisted_pole_error(const SequenceNorms& error, const Bound& radius,
                          const Damping& closeness);

/// Bounds a/|z - P| for the z in the box that lie outside the discs.
Damping closeness_to_lattice(const ReducedBasis<Interval>& basis, const Box& z,
                             const Interval& radius);

/// Z_n = Σ (a/(z - P))^n at one point, for the z in the box that lie outside the discs |z - P| < a.
class PoleSums {
 public:
  /// For coefficients up to the order `count`; far from the discs it needs only the first. `sums`
  /// reaches S_2. The basis must outlive it.
  PoleSums(const ReducedBasis<Interval>& basis, const LatticeSums<Interval>& sums, const Box& z,
           const Interval& radius, long count);

  /// Σ c_n Z_n, and its derivative by z/a.
  Jet sum(const Coefficients& coefficients) const;

 private:
  Jet sum_of_tails(const Coefficients& coefficients) const;

  const ReducedBasis<Interval>& basis_;
  Box z_;
  Interval radius_;
  Damping closeness_;
  ComplexVector<Interval> values_;
};

}  // namespace cylperm
