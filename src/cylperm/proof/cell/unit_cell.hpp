#pragma once

#include <optional>
#include <vector>

#include "cylperm/proof/cell/composite.hpp"

namespace cylperm {

/// A shell around a core.
struct Coating {
  Expression eps;
  /// The core's radius over the outer one, from 0 to 1.
  Expression core_ratio;
};

struct Cylinder {
  /// Its centre and its outer size.
  Placement place;
  /// Of the core, if there is a shell; "inf" is a perfect conductor.
  Expression eps_in;
  std::optional<Coating> shell = {};
  /// On the outer surface, in the unit of the periods: u jumps by this times the normal flux.
  std::optional<Expression> resistance = {};
  /// Of a sheet outside that: the normal flux jumps by this times the surface Laplacian of u.
  std::optional<Expression> conductance = {};

  bool is_solid() const { return !shell && !resistance && !conductance; }
  bool has_perfect_conductor() const {
    return eps_in.is_infinite() || (shell && shell->eps.is_infinite());
  }
};

/// Any cylinders, repeated on a lattice, in a host.
struct UnitCell {
  Lattice lattice;
  std::vector<Cylinder> cylinders;
  Expression eps_ex = "1";

  std::vector<Placement> placements() const;
};

/// One solid cylinder at the origin.
UnitCell to_unit_cell(const Composite& composite);

/// The same array but for a shift, if the cell is one solid cylinder that does not touch its
/// images.
std::optional<Composite> as_composite(const UnitCell& cell);

}  // namespace cylperm
