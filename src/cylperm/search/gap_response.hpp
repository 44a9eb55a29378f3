#pragma once

#include <memory>

#include "cylperm/proof/gaps/dipole_trial.hpp"
#include "cylperm/search/dipole_plan.hpp"
#include "cylperm/search/symmetric_solver.hpp"

namespace cylperm {

/// What two cylinders across a narrow gap add to each other's field, as if they were alone: the sum
/// of all images, in dipoles that Galerkin's method finds.
///
/// Each side has its own frame, turned so that the gap lies along x. The harmonics that are even
/// about that line and those that are odd do not mix.
class GapResponse {
 public:
  /// By parity, and then by side.
  using Weights = std::array<std::array<ComplexVector<Real>, 2>, 2>;

  /// Where a side's harmonics stand in a vector.
  struct Place {
    long first;
    long stride;
    OrderLevels levels;
    /// With which it sends its dipoles out.
    Complex<Real> alpha;
  };

  /// At the working precision.
  GapResponse(const EnclosedLayout& layout, const GapPlan& plan, std::array<Place, 2> places);

  /// The dipoles that arrive, if each cylinder sends out its α times the vector and the dipoles.
  Weights weights_for(const ComplexVector<Real>& smooth) const;
  /// Adds their felt orders to a vector.
  void add_orders(ComplexVector<Real>& vector, const Weights& weights) const;
  GapProposal proposal_of(const std::vector<Weights>& trials) const;

 private:
  using Table = std::vector<std::vector<Real>>;

  struct Side {
    Place place;
    Complex<Real> root;
    std::vector<Real> nodes;
    /// uⁿ, for each felt harmonic.
    ComplexVector<Real> turns;
    /// For each felt harmonic, its entry in the dipoles of norm 1, from the last node back.
    Table orders;
    /// For each dipole, its image in the free harmonics of the other side.
    Table images;
  };

  /// A lone cylinder's second side follows from the first.
  int sides() const { return sides_[0].place.stride == 2 ? 1 : 2; }
  ComplexVector<Real> tested(int side, const ComplexVector<Real>& smooth, bool odd) const;

  Gap gap_;
  std::array<Side, 2> sides_;
  /// For the sum of the two sides, and for their difference, in the odd harmonics. The even ones
  /// have them the other way round.
  std::vector<SymmetricSolver> solvers_;
};

}  // namespace cylperm
