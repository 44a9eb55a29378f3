#include "tests/support/cells.hpp"

#include <fmt/format.h>

namespace cylperm::test {

UnitCell tripled(const Cylinder& cylinder, const std::string& tau) {
  UnitCell cell{{"2+" + tau, "1+2*(" + tau + ")"}, {cylinder, cylinder, cylinder}};
  cell.cylinders[1].place.centre = "-7";
  cell.cylinders[2].place.centre = "1";
  return cell;
}

UnitCell random_cell(Draw& draw, long count) {
  const auto material = [&] {
    return fmt::format("{}+{}i", draw.decimal(0.05, 20), draw.decimal(0, 3));
  };
  UnitCell cell{
      Lattice::from_tau(fmt::format("{}+{}i", draw.decimal(-0.5, 0.5), draw.decimal(1, 1.4))),
      {},
      draw.decimal(1, 3)};
  while (std::ssize(cell.cylinders) < count) {
    const std::string radius = draw.decimal(0.03, 0.3);
    Cylinder cylinder = disc(radius, material(), draw.complex(3));
    const long kind = draw.integer(0, 3);
    if (kind % 2 == 1) cylinder.shell = Coating{material(), draw.decimal(0.3, 0.95)};
    if (kind == 2) cylinder.resistance = draw.decimal(0.001, 0.2);
    if (kind == 3) cylinder.conductance = draw.decimal(0.001, 0.5);
    cell.cylinders.push_back(cylinder);
    bool roomy = false;
    failure_of([&] { roomy = magnitude(layout_of(cell).closeness()) < Bound(0.86); });
    if (!roomy) cell.cylinders.pop_back();
  }
  return cell;
}

}  // namespace cylperm::test
