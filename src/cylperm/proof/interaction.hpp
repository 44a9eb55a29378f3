#pragma once

#include <vector>

#include "cylperm/numeric/interval.hpp"

namespace cylperm {

/// For each harmonic, the power of two that rounding may add to a product.
using RowTolerances = std::vector<long>;

/// The harmonics of one cylinder within a vector.
struct OrderRun {
  long first;
  long count;
  /// 2 where symmetry leaves only the odd orders.
  long stride;
  /// Its dipole's entry in the unit sources e_x and e_y: the root of its share of the fraction.
  Interval share;

  long order(long index) const { return 1 + stride * index; }
};

/// The operator T, which maps what the cylinders send out to what arrives at them, on vectors of
/// finitely many harmonics. Those harmonics of a product are enclosed, and the rest are bounded.
///
/// A real vector (X; Y) is held as X + iY. A complex one is (X_0, Y_0, X_1, Y_1, …).
class Interaction {
 public:
  virtual ~Interaction() = default;

  /// For each cylinder.
  const std::vector<OrderRun>& runs() const { return runs_; }
  long harmonics() const { return runs_.back().first + runs_.back().count; }
  /// The length of a complex vector.
  virtual long size() const { return 2 * harmonics(); }
  virtual const Interval& fraction() const = 0;

  RowTolerances uniform_tolerance(long exponent) const {
    return RowTolerances(harmonics(), exponent);
  }

  /// Tz = conj(Wz) + f e eᵀz.
  virtual ComplexVector<Interval> apply_real(const ComplexVector<Interval>& z,
                                             const RowTolerances& tolerance) const = 0;
  virtual ComplexVector<Interval> apply(const ComplexVector<Interval>& x,
                                        const RowTolerances& tolerance) const = 0;
  /// Of W.
  virtual Box entry(long row, long column) const = 0;

  /// Bounds the norm of the harmonics of Tx that are not kept, for a vector of either kind.
  virtual Bound tail(const ComplexVector<Interval>& x) const = 0;
  /// Bounds Σ sqrt(n) |(Tx)_n| over them, where n is the order.
  virtual Bound weighted_tail(const ComplexVector<Interval>& x) const = 0;

  /// e_direction, as a complex vector.
  ComplexVector<Interval> source(long direction) const;
  /// e_directionᵀ x.
  Box dipole(const ComplexVector<Interval>& x, long direction) const;

 protected:
  explicit Interaction(std::vector<OrderRun> runs) : runs_(std::move(runs)) {}
  Interaction(const Interaction&) = default;
  Interaction(Interaction&&) = default;
  Interaction& operator=(const Interaction&) = default;
  Interaction& operator=(Interaction&&) = default;

  /// The length of each harmonic's part of a vector of either kind.
  std::vector<Bound> sizes_of(const ComplexVector<Interval>& x) const;

 private:
  std::vector<OrderRun> runs_;
};

/// The diagonal matrix A: what each harmonic sends out, over what arrives.
class Response {
 public:
  /// The same for every harmonic.
  Response(Box alpha) : alphas_{std::move(alpha)} {}  // NOLINT(google-explicit-constructor)
  explicit Response(ComplexVector<Interval> alphas) : alphas_(std::move(alphas)) {}

  bool is_uniform() const { return alphas_.size() == 1; }
  const Box& operator[](long harmonic) const { return alphas_[is_uniform() ? 0 : harmonic]; }
  Bound largest() const;

  /// Ax, for a complex vector.
  ComplexVector<Interval> operator*(ComplexVector<Interval> x) const;

 private:
  ComplexVector<Interval> alphas_;
};

}  // namespace cylperm
