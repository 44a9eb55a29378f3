// The fields of a cell must meet the conditions that define them.

#include <fmt/format.h>

#include "cylperm/cylperm.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(composite_cell_field, Precise)

std::string on_circle(const Cylinder& cylinder, const std::string& share,
                      const std::string& angle) {
  return fmt::format("{}+{}*({})*exp({}*i)", cylinder.place.centre.text(),
                     std::get<Radius>(cylinder.place.size).value.text(), share, angle);
}

Box along(const FieldSample& sample, const Box& direction) {
  return direction.re * enclose(sample.ex) + direction.im * enclose(sample.ey);
}

BOOST_AUTO_TEST_CASE(each_surface_has_the_jumps_that_it_should) {
  Draw draw(51);
  for (int trial = 0; trial < 3; ++trial) {
    const UnitCell cell = random_cell(draw, 1 + trial * 2);
    std::vector<Expression> points{"0"};
    for (const Cylinder& each : cell.cylinders) {
      points.emplace_back(on_circle(each, "1", "2"));
      points.emplace_back(on_circle(each, each.shell ? each.shell->core_ratio.text() : "1", "2"));
      // For the surface Laplacian, by a difference of the tangential field.
      for (const char* angle : {"(2+1e-8)", "(2-1e-8)"}) {
        points.emplace_back(on_circle(each, "1", angle));
      }
    }
    const std::vector<FieldSample> samples = field_at(cell, points, {"0.6", "0.8+i"}, {22});
    BOOST_TEST_REQUIRE(samples.size() == 1 + 8 * cell.cylinders.size());
    BOOST_TEST(near(samples[0].u, "0", "1e-21"));
    const Box normal = enclose(Expression("exp(2*i)"));
    for (std::size_t j = 0; j < cell.cylinders.size(); ++j) {
      const Cylinder& each = cell.cylinders[j];
      const FieldSample* at = &samples[1 + 8 * j];
      const Box flux = enclose(each.shell ? each.shell->eps : each.eps_in) * along(at[1], normal);
      BOOST_TEST(overlap(enclose(at[1].u) - enclose(at[0].u),
                         enclose(each.resistance.value_or("0")) * flux));
      const Box divergence =
          (along(at[4], enclose(Expression("i*exp((2+1e-8)*i)"))) -
           along(at[6], enclose(Expression("i*exp((2-1e-8)*i)")))) /
          (enclose(Expression("2e-8")) * enclose(std::get<Radius>(each.place.size).value));
      BOOST_TEST(overlap(widened(flux - enclose(cell.eps_ex) * along(at[0], normal), Bound(1e-12)),
                         enclose(each.conductance.value_or("0")) * divergence));
      if (!each.shell) continue;
      BOOST_TEST(
          (consistent(at[2].u, at[3].u) && overlap(enclose(each.shell->eps) * along(at[2], normal),
                                                   enclose(each.eps_in) * along(at[3], normal))));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_supercell_and_a_shifted_cylinder_have_the_field_of_their_array) {
  const std::vector<Expression> points{"0.1+0.2i", "0.5+0.4i", "7.3-2i", "1.05", "0.45"};
  const auto single =
      field_at({Lattice::square(), Radius{"0.45"}, "-8+i"}, points, {"1", "2"}, {16});
  const auto whole =
      field_at(UnitCell{{"2", "i"}, {disc("0.45", "-8+i", "4-3i"), disc("0.45", "-8+i", "-1")}},
               points, {"1", "2"}, {16});
  const auto shifted = field_at(UnitCell{Lattice::square(), {disc("0.45", "-8+i", "0.5+0.4i")}},
                                {"0.6+0.6i"}, {"1", "2"}, {16});
  BOOST_TEST(consistent(shifted[0].ex, single[0].ex));
  for (std::size_t index = 0; index < single.size(); ++index) {
    BOOST_TEST((consistent(whole.at(index).u, single[index].u) &&
                consistent(whole[index].ex, single[index].ex) &&
                consistent(whole[index].ey, single[index].ey)));
  }
}

// Many points share patches, and one alone does not.
BOOST_AUTO_TEST_CASE(a_grid_agrees_with_its_points_one_at_a_time) {
  Draw draw(52);
  for (const UnitCell& cell :
       {UnitCell{Lattice::square(), {disc("0.4", "100")}}, random_cell(draw, 2),
        UnitCell{Lattice::square(), {{{"0", Touching()}, "3"}}}}) {
    const std::vector<Expression> points = cell_grid(cell.lattice, 60);
    const auto grid = field_at(cell, points, {}, {10});
    std::vector<Expression> few;
    for (std::size_t index = 0; index < points.size(); index += 599) few.push_back(points[index]);
    for (const FieldSample& alone : field_at(cell, few, {}, {16})) {
      const FieldSample& among = grid.at(599 * alone.point);
      BOOST_TEST((consistent(alone.u, among.u) && consistent(alone.ex, among.ex) &&
                  consistent(alone.ey, among.ey)));
    }
  }
}

BOOST_AUTO_TEST_CASE(lengths_below_a_double_s_rounding_choose_the_right_image) {
  const auto solid = [](const std::string& centre, const char* radius, const char* eps) {
    return Cylinder{{centre, Radius{radius}}, eps};
  };
  // A pair of specks, in the middle of the cell and across its edge.
  const auto beside_specks = [&](const std::string& centre, const std::string& point) {
    const UnitCell cell{Lattice::from_tau("(1+3*2^-53)*i"),
                        {solid(centre, "1e-30", "10"), solid(centre + "+2.2e-30", "1e-30", "10")}};
    return enclose(field_at(cell, {point}, {}, {10}).front().ex);
  };
  BOOST_TEST(overlap(beside_specks("-(0.5+2^-53)*i", "(0.5+2^-52-1.1e-30)*i"),
                     beside_specks("0", "-1.1e-30*i")));

  const UnitCell triangular{
      Lattice::triangular(),
      {solid("0", "0.5-1e-19", "1.000001"), solid("0.5+i*sqrt(3)/6", "0.001", "1.000001")}};
  BOOST_TEST((field_at(triangular, {"exp(i*pi/3)/2+1e-17*(1-0.1i)"}, {}, {10}).front().side ==
              Side::inside));

  // Mirror images, inside the two cylinders that make a gap.
  const UnitCell square{
      Lattice::square(),
      {solid("0", "0.5-1e-18", "1+1e-10"), solid("0.5+0.5i", "0.001", "1+1e-10")}};
  const std::vector<FieldSample> pair = field_at(square, {"0.5+1e-17", "0.5-1e-17"}, {}, {35});
  BOOST_TEST(overlap(enclose(pair[0].u) + enclose(pair[1].u), Box{-1, 0}));
  BOOST_TEST(overlap(enclose(pair[0].ex), enclose(pair[1].ex)));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
