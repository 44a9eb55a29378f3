#pragma once

#include "cylperm/lattice/geometry.hpp"

namespace cylperm {

/// A periodic array of circular cylinders in a host.
struct Composite {
  Lattice lattice;
  CylinderSize size;
  /// The cylinders' permittivity; "inf" is a perfect conductor.
  Expression eps_in;
  /// The host's.
  Expression eps_ex = "1";

  Geometry geometry() const { return {lattice, size}; }
};

}  // namespace cylperm
