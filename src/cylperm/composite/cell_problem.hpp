#pragma once

#include "cylperm/composite/unit_cell.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/discretise.hpp"
#include "cylperm/proof/response_range.hpp"

namespace cylperm {

/// How well to solve a cell, and on what system.
struct CellPlan {
  CellDiscretisation size;
  Bits residual_bits;
};

/// A valid cell that lies off every resonance, with what all attempts at it share.
class CellProblem {
 public:
  /// Throws InputError, or Unreachable where the tensor is infinite or no bound is known.
  CellProblem(UnitCell cell, Settings settings);

  const UnitCell& cell() const { return cell_; }
  const Layout& layout() const { return layout_; }
  const Settings& settings() const { return settings_; }
  /// That of the layout's circle j.
  const Cylinder& cylinder(long j) const { return cell_.cylinders[layout_.origin_of(j)]; }

  /// For each circle.
  const std::vector<ResponseRange>& ranges() const { return ranges_; }
  /// At least ‖G‖.
  const Bound& response_norm() const { return response_norm_; }

  /// For each circle, at the working precision.
  std::vector<Layers> layers() const;
  /// For the harmonics that the interaction keeps.
  Response response(const Interaction& interaction) const;

  /// The forecast for a tensor to 2^-goal. Its error is the square of the residual.
  CellPlan plan_tensor(Bits goal) const;
  /// The forecast for a field to 2^-goal of the mean field. Its error is the residual itself.
  CellPlan plan_field(Bits goal) const;

 private:
  void find_ranges(double fineness);
  Bound find_response_norm();
  Bound norm_by_inversion() const;
  /// Empty unless the cell holds one solid cylinder.
  std::optional<Bound> norm_by_spectrum() const;
  [[noreturn]] void refuse_contact() const;
  CellPlan plan(Bits residual_bits, Bits accuracy) const;

  UnitCell cell_;
  Settings settings_;
  Layout layout_;
  std::vector<ResponseRange> ranges_;
  Bound response_norm_;
};

/// The cell's layout. Throws as Layout does.
Layout layout_of(const UnitCell& cell);

}  // namespace cylperm
