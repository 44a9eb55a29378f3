#pragma once

#include <memory>
#include <vector>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/cell/response_range.hpp"
#include "cylperm/proof/cell/unit_cell.hpp"
#include "cylperm/proof/spectrum/block_norm.hpp"
#include "cylperm/proof/spectrum/spectrum_proof.hpp"

namespace cylperm {

/// Throws as Layout does.
Layout layout_of(const UnitCell& cell);

/// A valid cell, with what is proven of it. Every result starts from one.
///
/// All proofs need a bound on G = (I - AT)⁻¹ A. It is infinite at first. Only the arguments of
/// docs/proofs/response-norm.md can lower it, so a caller may choose among them but cannot supply a
/// number.
class CellProblem {
 public:
  /// Throws InputError, or Unreachable where a cylinder resonates on its own.
  explicit CellProblem(const UnitCell& cell)
      : CellProblem(cell, std::make_shared<const Layout>(layout_of(cell))) {}
  /// On a layout that cells of other materials share.
  CellProblem(UnitCell cell, std::shared_ptr<const Layout> layout);

  const UnitCell& cell() const { return cell_; }
  const Layout& layout() const { return *layout_; }
  /// That of the layout's circle j.
  const Cylinder& cylinder(long j) const { return cell_.cylinders[layout_->origin_of(j)]; }
  const ResponseRange& range(long j) const { return ranges_[kind_of_[j]]; }
  /// One for each kind of cylinder.
  const std::vector<ResponseRange>& ranges() const { return ranges_; }

  /// For each circle, at the working precision.
  std::vector<Layers> layers() const;
  /// From those layers, for the harmonics that the interaction keeps.
  Response response(const std::vector<Layers>& layers, const Interaction& interaction) const;
  /// The α of all orders and cylinders, if they have but one.
  std::optional<Box> common_alpha() const;

  /// At least ‖G‖.
  const Bound& response_norm() const { return response_norm_; }
  /// Encloses the α of all orders anew, in boxes of about this width.
  void refine_ranges(double fineness);
  /// By a circle around i · centre that parts the spectrum of T from every 1/α.
  void bound_by_circle(double centre);
  /// For a common α.
  void bound_by_spectrum(const ProvenSpectrum& spectrum);
  /// By inverting the block of so many orders a cylinder. Returns the bound on that block's
  /// inverse.
  Bound bound_by_block(long kept, const Inverter& invert, const Settings& settings);

 private:
  /// Cylinders whose materials are written alike.
  struct Kind {
    long first_circle;
    Bits guard = 0;
  };

  void sort_into_kinds();
  Layers layers_of(const Kind& kind) const;
  /// Sets its guard.
  ResponseRange examine(Kind& kind) const;
  void lower_norm(const Bound& proven) { response_norm_ = std::min(response_norm_, proven); }

  UnitCell cell_;
  std::shared_ptr<const Layout> layout_;
  std::vector<Kind> kinds_;
  std::vector<std::size_t> kind_of_;
  std::vector<ResponseRange> ranges_;
  Bound response_norm_ = Bound::infinity();
};

}  // namespace cylperm
