#pragma once

#include <array>

#include "cylperm/proof/cell/cut_system.hpp"
#include "cylperm/proof/field/field_sample.hpp"
#include "cylperm/proof/field/solution.hpp"

namespace cylperm {

/// u = F(z) + G(conj z) at a point. Materials make u complex, so F and G are independent.
struct HarmonicJet {
  Jet analytic;
  Jet conjugate;

  Box u() const { return analytic.value + conjugate.value; }
  Box ex() const { return -(analytic.slope + conjugate.slope); }
  Box ey() const { return times_i(conjugate.slope - analytic.slope); }
};

/// The coefficients of F, and the conjugates of those of G.
using CoefficientPair = std::array<Coefficients, 2>;

/// The series of one cylinder, with w = (z - c)/a and a core of radius q.
struct CylinderSeries {
  /// Of Z_n(z - c), in the host.
  CoefficientPair outgoing;
  /// Of wⁿ, in the core and in the shell; and of (q/w)ⁿ in the shell.
  CoefficientPair core;
  CoefficientPair growing;
  CoefficientPair decaying;
  /// Empty without a shell.
  std::optional<Interval> core_ratio;
};

/// The true potential of docs/method.md, in intervals and with lengths in units of ℓ. It is known
/// up to a constant, which makes it 0 at the centre of a lone cylinder at the origin.
class EnclosedPotential {
 public:
  /// `mean` is the mean field of the solution.
  EnclosedPotential(const CellProblem& problem, const std::array<Box, 2>& mean,
                    const EnclosedSolution& solution, const Settings& settings);

  bool is_of(const CellProblem& problem) const { return &problem == problem_; }
  /// Bounds the larger component of the mean field.
  Bound mean_size() const { return std::max(magnitude(mean_x_), magnitude(mean_y_)); }
  const EnclosedLayout& layout() const { return layout_; }
  const ReducedBasis<Interval>& basis() const { return layout_.cell; }
  const LatticeSums<Interval>& sums() const { return sums_; }
  const CylinderSeries& series(long j) const { return series_[j]; }
  /// The uniform part in the host is -pz - q conj(z).
  const Box& p() const { return p_; }
  const Box& q() const { return q_; }

  /// For the z in the box that lie in the host, or on a surface, within a few cells of the origin.
  HarmonicJet outside(const Box& z) const;
  /// From Σ c_n Z_n of both parts over all cylinders, with their derivatives by z.
  HarmonicJet with_uniform_part(const std::array<Jet, 2>& scattered, const Box& z) const;

  /// The potential at the centre of a cylinder.
  Box level(long j) const;

  /// What u gains from a point to its image under this lattice vector.
  Box gain(const Box& period) const { return -(period.re * mean_x_ + period.im * mean_y_); }

 private:
  /// Leaves out the cylinder `except`.
  std::array<Jet, 2> scattered_at(const Box& z, long except) const;

  /// Only to be compared; it need not live.
  const CellProblem* problem_;
  EnclosedLayout layout_;
  LatticeSums<Interval> sums_;
  Box mean_x_;
  Box mean_y_;
  std::vector<CylinderSeries> series_;
  Box p_;
  Box q_;
};

/// Throws InputError for a component that is no number.
std::array<Box, 2> enclose_mean_field(const MeanField& mean_field);

/// Throws Unreachable where a host of permittivity 0 leaves the field undetermined.
void require_determined_field(const CellProblem& problem);

/// From a trial for this mean field. Rounding adds about 2^-bits of it.
EnclosedPotential prove_potential(const CutSystem& system, const MeanField& mean_field,
                                  const Trials& trial, Bits bits, const Settings& settings);

/// The potential within one cylinder.
class InteriorPotential {
 public:
  InteriorPotential(const EnclosedPotential& potential, long j);

  /// For the offsets from its centre, in the box, that lie in the core or on its surface.
  HarmonicJet in_core(const Box& offset) const;
  /// The same for the shell.
  HarmonicJet in_shell(const Box& offset) const;

 private:
  using SumPair = std::array<PowerSum, 2>;

  HarmonicJet joined(const std::array<Jet, 2>& jets) const;

  Interval radius_;
  Interval core_ratio_;
  Box level_;
  SumPair core_;
  SumPair growing_;
  SumPair decaying_;
};

}  // namespace cylperm
