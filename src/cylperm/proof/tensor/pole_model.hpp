#pragma once

#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/spectrum/modes.hpp"

namespace cylperm {

/// One geometry's response for every material, as a short sum over poles with a proven remainder
/// (docs/proofs/tensor.md, "Many materials"). Any modes give a valid enclosure; the Ritz pairs of a
/// Krylov space on e_x and e_y give a narrow one.
class PoleModel {
 public:
  /// spill[k][l] guesses how much of frontier[l] is in the residual of modes[k]. `runs` are those
  /// of the operator that measured them.
  PoleModel(const std::vector<MeasuredMode>& modes,
            const std::vector<ComplexVector<Real>>& frontier,
            const std::vector<std::vector<Real>>& spill,
            const std::vector<OrderRun>& runs = {{0, 0, 2, 1}});

  /// Encloses e_iᵀ (I - αT)⁻¹ e_j, given a bound on the norm of that inverse.
  Symmetric<Box> response(const Box& alpha, const Bound& inverse_norm) const;

 private:
  struct Pole {
    Interval value;
    Symmetric<Interval> weight;
    /// spill[k][l] times the dipole in direction j, for each l and j.
    std::vector<Interval> spill_weights;
    Bound dipole;
    /// The norm of the residual that the frontier does not account for.
    Bound leak;
  };

  std::vector<Pole> poles_;
  Bound frontier_norm_;
  Bound basis_norm_;
  /// ‖e_j - V Vᵀ e_j‖ and ‖VᵀR‖; both would be 0 in exact arithmetic.
  Bound source_defect_;
  Bound galerkin_defect_;
};

}  // namespace cylperm
