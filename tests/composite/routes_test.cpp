// Any two routes to one result must overlap. CYLPERM_TEST_MULTIPLIER multiplies the trials.

#include <fmt/format.h>

#include "cylperm/composite/solve_tensor.hpp"
#include "cylperm/search/choose_grid.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(composite_routes, Precise)

std::string any_material(Draw& draw) {
  switch (draw.integer(0, 7)) {
    case 0:
      return "inf";
    case 1:
      return "0";
    case 2:
      return fmt::format("{}e{}", draw.decimal(1, 9), draw.integer(-6, 6));
    case 3:
      return fmt::format("{}+{}i", draw.decimal(-20, -2), draw.decimal(0.5, 4));
    case 4:
      return fmt::format("{}+{}i", draw.decimal(0.1, 500), draw.decimal(0, 50));
    default:
      return draw.decimal(0.05, 30);
  }
}

/// Keeps the place, and draws the materials anew.
Cylinder of_any_kind(Draw& draw, const Placement& place) {
  Cylinder cylinder{place, any_material(draw)};
  if (draw.integer(0, 2) == 0) {
    cylinder.shell = Coating{any_material(draw), draw.decimal(0.1, 0.95)};
  }
  if (draw.integer(0, 5) == 0) cylinder.resistance = draw.decimal(0.001, 0.3);
  if (draw.integer(0, 5) == 0) cylinder.conductance = draw.decimal(0.001, 0.3);
  return cylinder;
}

UnitCell any_cell(Draw& draw, long count) {
  UnitCell cell = random_cell(draw, count);
  for (Cylinder& each : cell.cylinders) each = of_any_kind(draw, each.place);
  return cell;
}

std::string any_tau(Draw& draw) {
  return fmt::format("{}+{}i", draw.decimal(-0.5, 0.5), draw.decimal(1, 1.3));
}

boost::test_tools::predicate_result agree(const Tensor& a, const Tensor& b) {
  if (a.zz.has_value() != b.zz.has_value() || !a.proven || !b.proven) return false;
  if (a.zz && !consistent(*a.zz, *b.zz)) return consistent(*a.zz, *b.zz);
  return consistent(a, b);
}

BOOST_AUTO_TEST_CASE(few_digits_and_many) {
  Draw draw(71);
  for (int trial = 0; trial < multiplied(16); ++trial) {
    const UnitCell cell = any_cell(draw, draw.integer(1, 5));
    const long digits = draw.integer(1, 14);
    BOOST_TEST(agree(effective_tensor(cell, {digits}), effective_tensor(cell, {digits + 15})),
               trial);
    const std::vector<Expression> points{draw.complex(2), draw.complex(2)};
    const auto coarse = field_at(cell, points, {"1", "0.3i"}, {digits});
    const auto fine = field_at(cell, points, {"1", "0.3i"}, {digits + 8});
    for (std::size_t index = 0; index < coarse.size(); ++index) {
      BOOST_TEST((consistent(coarse[index].u, fine[index].u) &&
                  consistent(coarse[index].ey, fine[index].ey)),
                 trial);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_lone_cylinder_and_its_supercell) {
  Draw draw(72);
  for (int trial = 0; trial < multiplied(10); ++trial) {
    const std::string tau = any_tau(draw);
    const Cylinder cylinder = of_any_kind(draw, {"0", Radius{draw.decimal(0.05, 0.495)}});
    BOOST_TEST(agree(effective_tensor(UnitCell{Lattice::from_tau(tau), {cylinder}}, {25}),
                     effective_tensor(tripled(cylinder, tau), {draw.integer(4, 20)})),
               trial);
  }
}

/// Two unlike cylinders across a narrow gap, and a third nearby.
UnitCell with_a_close_pair(Draw& draw, const std::string& gap) {
  const auto material = [&] {
    return std::array{"inf", "0", "3e3", "1e4+2e3i", "1e-4", "300"}[draw.integer(0, 5)];
  };
  const std::string first = draw.decimal(0.15, 0.22);
  const std::string second = draw.decimal(0.05, 0.2);
  const std::string angle = draw.decimal(-0.3, 0.3);
  UnitCell cell{
      Lattice::from_tau(any_tau(draw)),
      {disc(first, material()),
       disc(second, material(), fmt::format("({}+{}+{})*exp({}i)", first, second, gap, angle)),
       disc("0.1", any_material(draw), fmt::format("({}+0.1{})*i", first, draw.integer(1, 9)))}};
  if (draw.integer(0, 1) == 0) cell.cylinders[1].eps_in = cell.cylinders[0].eps_in;
  if (draw.integer(0, 2) == 0) {
    cell.cylinders[0].shell = Coating{cell.cylinders[0].eps_in, draw.decimal(0.3, 0.9)};
    cell.cylinders[0].eps_in = "2";
  }
  cell.cylinders[2].place.centre = "exp(0.7i)*(" + cell.cylinders[2].place.centre.text() + ")";
  return cell;
}

BOOST_AUTO_TEST_CASE(dipoles_and_orders_in_a_cell) {
  Draw draw(75);
  for (int trial = 0; trial < multiplied(5); ++trial) {
    const UnitCell cell = with_a_close_pair(draw, draw.decimal(1, 9) + "e-6");
    const Settings settings{draw.integer(3, 8)};
    const CellProblem problem = bounded(cell);
    BOOST_TEST(agree(solve_tensor(problem, settings, {}),
                     solve_tensor(problem, settings, {}, Expansion::orders)),
               trial);

    // In the gap, and on either side of the first surface there.
    const std::string along = "(" + cell.cylinders[1].place.centre.text() + ")";
    std::vector<Expression> points;
    for (const char* depth : {"+5e-7", "", "-1e-4"}) {
      points.emplace_back(fmt::format("({}{})*{}/abs{}",
                                      std::get<Radius>(cell.cylinders[0].place.size).value.text(),
                                      depth, along, along));
    }
    const auto coarse = field_at(cell, points, {"1", "0.3"}, {3});
    const auto fine = field_at(cell, points, {"1", "0.3"}, {9});
    for (std::size_t index = 0; index < coarse.size(); ++index) {
      BOOST_TEST((consistent(coarse[index].u, fine[index].u) &&
                  consistent(coarse[index].ex, fine[index].ex)),
                 trial);
    }
    // The potential is continuous across the surface.
    BOOST_TEST(consistent(fine[1].u, fine[2].u), trial);
  }
}

BOOST_AUTO_TEST_CASE(groups_and_a_lone_cylinder) {
  Draw draw(76);
  for (int trial = 0; trial < multiplied(2); ++trial) {
    const std::string tau = any_tau(draw);
    const Cylinder cylinder = of_any_kind(draw, {"0", Radius{draw.decimal(0.2, 0.45)}});
    const long columns = draw.integer(8, 10);
    const long rows = draw.integer(8, 12);
    UnitCell whole{{columns, fmt::format("{}*({})", rows, tau)}, {}};
    for (long index = 0; index < columns * rows; ++index) {
      whole.cylinders.push_back(cylinder);
      whole.cylinders.back().place.centre =
          fmt::format("{}+{}*({})", index % columns, index / columns, tau);
    }
    BOOST_TEST(choose_grid(layout_of(whole)).has_value());
    BOOST_TEST(agree(effective_tensor(whole, {draw.integer(5, 14)}),
                     effective_tensor(UnitCell{Lattice::from_tau(tau), {cylinder}}, {20})),
               trial);
  }
}

BOOST_AUTO_TEST_CASE(dipoles_and_orders) {
  Draw draw(73);
  for (int trial = 0; trial < multiplied(4); ++trial) {
    const std::string eps_in = std::array{"inf", "0", "3e3", "1e4+2e3i"}[draw.integer(0, 3)];
    const UnitCell cell{Lattice::from_tau(any_tau(draw)),
                        {disc("0.5-1e-7*" + draw.decimal(1, 4), eps_in)}};
    const Settings settings{draw.integer(4, 9)};
    const CellProblem problem = bounded(cell);
    const Tensor by_dipoles = solve_tensor(problem, settings, {});
    const Tensor by_orders = solve_tensor(problem, settings, {}, Expansion::orders);
    BOOST_TEST((by_dipoles.truncation < by_orders.truncation / 4), trial);
    BOOST_TEST(agree(by_dipoles, by_orders), trial);
  }
}

// Cells of one solid material go by poles, and the others on shared operators.
BOOST_AUTO_TEST_CASE(a_sweep_and_single_solves) {
  Draw draw(74);
  for (int trial = 0; trial < multiplied(4); ++trial) {
    const UnitCell geometry = random_cell(draw, 1 + trial % 2);
    std::vector<UnitCell> cells;
    for (int index = 0; index < 160; ++index) {
      UnitCell& cell = cells.emplace_back(geometry);
      const std::string eps_in = any_material(draw);
      for (Cylinder& each : cell.cylinders) {
        each = index % 5 == 0 ? of_any_kind(draw, each.place) : Cylinder{each.place, eps_in};
      }
    }
    const long digits = draw.integer(3, 20);
    const std::vector<Outcome> outcomes = sweep_cells(cells, {digits});
    const std::vector<Outcome> serial = sweep_cells(cells, {digits, 1});
    for (std::size_t index = 0; index < cells.size(); index += 7) {
      const auto& tensor = std::get<Tensor>(outcomes[index]);
      BOOST_TEST(agree(tensor, effective_tensor(cells[index], {digits + 6})),
                 trial << ", " << index);
      BOOST_TEST((tensor.xx == std::get<Tensor>(serial[index]).xx));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
