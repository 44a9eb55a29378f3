#include "cylperm/proof/cell/unit_cell.hpp"

namespace cylperm {

std::vector<Placement> UnitCell::placements() const {
  std::vector<Placement> places;
  places.reserve(cylinders.size());
  for (const Cylinder& cylinder : cylinders) places.push_back(cylinder.place);
  return places;
}

UnitCell to_unit_cell(const Composite& composite) {
  return {composite.lattice,
          {{placement_of(composite.geometry()), composite.eps_in}},
          composite.eps_ex};
}

std::optional<Composite> as_composite(const UnitCell& cell) {
  if (cell.cylinders.size() != 1 || !cell.cylinders.front().is_solid()) return std::nullopt;
  const Cylinder& cylinder = cell.cylinders.front();
  if (const auto* fraction = std::get_if<Fraction>(&cylinder.place.size)) {
    return Composite{cell.lattice, *fraction, cylinder.eps_in, cell.eps_ex};
  }
  if (const auto* radius = std::get_if<Radius>(&cylinder.place.size)) {
    return Composite{cell.lattice, *radius, cylinder.eps_in, cell.eps_ex};
  }
  return std::nullopt;
}

}  // namespace cylperm
