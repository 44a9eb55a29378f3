#pragma once

#include "cylperm/composite/unit_cell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {

/// A cylinder of this radius at the origin.
inline Cylinder disc(const Expression& radius, const Expression& eps_in,
                     const Expression& centre = "0") {
  return {{centre, Radius{radius}}, eps_in};
}

/// Unlike cylinders on a general lattice, with centres in several cells, and gaps of at least a
/// third of a radius. They are solid, coated or imperfect by turns, and all have a positive real
/// part.
UnitCell random_cell(Draw& draw, long count);

}  // namespace cylperm::test
