#pragma once

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/proof/cell/cut_system.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {

/// A cylinder of this radius at the origin.
inline Cylinder disc(const Expression& radius, const Expression& eps_in,
                     const Expression& centre = "0") {
  return {{centre, Radius{radius}}, eps_in};
}

inline CellProblem bounded(const UnitCell& cell) {
  return with_response_bound(CellProblem(cell), {});
}

/// With so many orders for each cylinder, at the working precision.
inline CutOperator cut_at(const Layout& layout, long orders, Model model = Model::exact) {
  const Bits bits = working_bits<Interval>();
  return {layout, {std::vector(layout.size(), orders), bits - 40, bits}, {}, model};
}

/// The array of one cylinder on the lattice of 1 and τ, with three of them in a cell.
UnitCell tripled(const Cylinder& cylinder, const std::string& tau);

/// Unlike cylinders on a general lattice, with centres in several cells, and gaps of at least a
/// third of a radius. They are solid, coated or imperfect by turns, and all have a positive real
/// part.
UnitCell random_cell(Draw& draw, long count);

}  // namespace cylperm::test
