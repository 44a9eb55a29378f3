#include <fmt/format.h>

#include "cylperm/cylperm.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(composite_unit_cell, Precise)

Tensor of_lone(const Cylinder& cylinder, const Lattice& lattice = Lattice::oblique(),
               long digits = 20) {
  return effective_tensor(UnitCell{lattice, {cylinder}}, {digits});
}

Cylinder coated(const Expression& core, const Expression& shell, const Expression& ratio,
                const Expression& radius = "0.4") {
  return {{"0", Radius{radius}}, core, Coating{shell, ratio}};
}

// Yan et al. (2016), as quoted in the repository
// guino001/effective-conductivity-fibrous-composites.
BOOST_AUTO_TEST_CASE(published_coated_and_imperfect_arrays) {
  const auto imperfect = [](const std::string& tau, const std::string& fraction) {
    return of_lone({{"0", Fraction{fraction}},
                    "1001",
                    {},
                    fmt::format("0.00999*sqrt({}*imag({})/pi)", fraction, tau)},
                   Lattice::from_tau(tau));
  };
  BOOST_TEST(near(imperfect("i", "0.7").xx, "6.68414", "1e-5"));
  const Tensor skew = imperfect("sqrt(6)/(1+sqrt(3))*exp(5*pi*i/12)", "0.66");
  BOOST_TEST((near(skew.xx, "4.43499", "1e-5") && near(skew.yy, "6.69367", "1e-5") &&
              near(skew.xy, "0.869646", "1e-6")));
  const Coating shell{"990.5", "1/1.1"};
  BOOST_TEST(near(of_lone({{"0", Fraction{"0.8"}}, "0.01", shell}, Lattice::triangular()).xx,
                  "8.99259", "1e-5"));
  const Tensor rhombic =
      of_lone({{"0", Fraction{"0.7"}}, "0.01", shell}, Lattice::from_tau("1/2+i"));
  BOOST_TEST((near(rhombic.xx, "7.26517", "1e-5") && near(rhombic.yy, "4.76177", "1e-5")));
}

BOOST_AUTO_TEST_CASE(a_supercell_is_the_array_itself) {
  Draw draw(41);
  for (int trial = 0; trial < 8; ++trial) {
    const std::string tau = fmt::format("{}+{}i", draw.decimal(-0.5, 0.5), draw.decimal(1, 1.3));
    Cylinder cylinder = random_cell(draw, 1).cylinders.front();
    cylinder.place = {"0", Radius{draw.decimal(0.2, 0.46)}};
    if (trial == 0) cylinder = disc("0.4", "-8+i");
    if (trial == 1) cylinder = disc("0.35", "-2.5");
    const Tensor whole = effective_tensor(tripled(cylinder, tau), {20});
    const Tensor single = of_lone(cylinder, Lattice::from_tau(tau));
    BOOST_TEST((consistent(whole, single) && consistent(whole.zz.value(), single.zz.value())),
               trial);
  }
}

BOOST_AUTO_TEST_CASE(translation_permutation_and_the_unit_change_nothing) {
  Draw draw(42);
  for (int trial = 0; trial < 4; ++trial) {
    const UnitCell cell = random_cell(draw, 4);
    UnitCell moved = cell;
    std::rotate(moved.cylinders.begin(), moved.cylinders.begin() + 1 + trial % 3,
                moved.cylinders.end());
    const auto scaled = [](const Expression& length) {
      return Expression("1e-9*(" + length.text() + ")");
    };
    moved.lattice = {scaled(cell.lattice.period2), scaled("-1")};
    for (Cylinder& each : moved.cylinders) {
      each.place = {scaled(each.place.centre.text() + "+1e40/7+pi*i"),
                    Radius{scaled(std::get<Radius>(each.place.size).value)}};
      if (each.resistance) each.resistance = scaled(*each.resistance);
      if (each.conductance) each.conductance = scaled(*each.conductance);
    }
    BOOST_TEST(consistent(effective_tensor(cell, {20}), effective_tensor(moved, {20})));
  }
}

// With every permittivity inverted, and R and G exchanged, the tensor becomes ε*/det ε*.
BOOST_AUTO_TEST_CASE(kellers_identity) {
  Draw draw(43);
  const auto inverted = [](const Expression& eps) { return Expression("1/(" + eps.text() + ")"); };
  for (int trial = 0; trial < 6; ++trial) {
    const UnitCell cell = random_cell(draw, 1 + trial % 3);
    UnitCell dual{cell.lattice, cell.cylinders, inverted(cell.eps_ex)};
    for (Cylinder& each : dual.cylinders) {
      each.eps_in = inverted(each.eps_in);
      if (each.shell) each.shell->eps = inverted(each.shell->eps);
      std::swap(each.resistance, each.conductance);
    }
    const Tensor eps = effective_tensor(cell, {20});
    const Tensor other = effective_tensor(dual, {20});
    const Box determinant = enclose(eps.xx) * enclose(eps.yy) - enclose(eps.xy) * enclose(eps.xy);
    for (std::size_t entry = 0; entry < 3; ++entry) {
      BOOST_TEST(
          overlap(enclose(*other.entries()[entry]) * determinant, enclose(*eps.entries()[entry])));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_shell_like_its_core_or_its_host_is_none) {
  const Tensor solid = effective_tensor({Lattice::oblique(), Radius{"0.4"}, "7-i"}, {20});
  for (const Cylinder& cylinder :
       {coated("7-i", "7-i", "0.5"), coated("7-i", "7-i+1e-40", "0.5"),
        coated("7-i", "1", "0.8", "0.49"), coated("7-i", "inf", "1"), coated("3", "7-i", "0")}) {
    const bool host_shell = cylinder.shell->eps.text() == "1";
    BOOST_TEST(consistent(
        of_lone(cylinder),
        host_shell ? effective_tensor({Lattice::oblique(), Radius{"0.392"}, "7-i"}, {20}) : solid));
  }
  // A core shows through a shell of minus its own permittivity, as if it filled the cylinder.
  BOOST_TEST(consistent(of_lone(coated("-3", "3", "0.7")),
                        effective_tensor({Lattice::oblique(), Radius{"0.4"}, "-3"}, {20})));
}

// Each has no dipole, so a uniform field passes as if it were not there.
BOOST_AUTO_TEST_CASE(neutral_inclusions_leave_the_host) {
  const Cylinder shell = coated("0", "5/3", "1/2", "0.2");
  const Cylinder resistance{{"0.5", Radius{"0.25"}}, "4", {}, "3/16"};
  const Cylinder conductance{{"0.3+0.5i", Radius{"0.25"}}, "0.2", {}, {}, "0.2"};
  for (const std::vector<Cylinder>& cylinders :
       {std::vector{shell}, {resistance}, {conductance}, {shell, resistance, conductance}}) {
    const Tensor eps = effective_tensor(UnitCell{Lattice::square(), cylinders}, {25});
    BOOST_TEST(
        (near(eps.xx, "1", "1e-25") && near(eps.xy, "0", "1e-25") && near(eps.yy, "1", "1e-25")));
  }
}

// A shell of thickness t has R = t/ε, or G = tε.
BOOST_AUTO_TEST_CASE(thin_shells_tend_to_interfaces) {
  const Tensor resistance =
      of_lone({{"0", Radius{"0.4"}}, "10", {}, "0.05-0.01i"}, Lattice::oblique(), 14);
  const Tensor conductance =
      of_lone({{"0", Radius{"0.4"}}, "0.1", {}, {}, "0.3+i"}, Lattice::oblique(), 14);
  for (const std::string thickness : {"1e-5", "1e-9"}) {
    const std::string ratio = "1-" + thickness + "/0.4";
    const std::string slack = thickness + "*30";
    const auto is_near = [&](const Value& a, const Value& b) {
      return magnitude(enclose(a) - enclose(b)) < magnitude(enclose(Expression(slack)));
    };
    BOOST_TEST(is_near(
        of_lone(coated("10", thickness + "/(0.05-0.01i)", ratio), Lattice::oblique(), 14).xx,
        resistance.xx));
    const Tensor sheet =
        of_lone(coated("0.1", "(0.3+i)/" + thickness, ratio), Lattice::oblique(), 14);
    BOOST_TEST(
        (is_near(sheet.xy, conductance.xy) && is_near(sheet.zz.value(), conductance.zz.value())));
  }
}

BOOST_AUTO_TEST_CASE(touching_is_the_limit_of_closing_gaps) {
  const Cylinder touching{{"0", Touching()}, "10"};
  const Tensor closed = of_lone(touching, Lattice::square(), 12);
  BOOST_TEST(near(effective_tensor({Lattice::square(), Radius{"0.5-1e-12"}, "10"}, {12}).xx,
                  closed.xx.re, "1e-9"));
  BOOST_TEST(overlap(
      enclose(closed.xx) * enclose(of_lone({{"0", Touching()}, "0.1"}, Lattice::square(), 12).xx),
      Box{1, 0}));
  BOOST_TEST(consistent(
      effective_tensor(UnitCell{{"1+i", "1-i"}, {disc("0.5", "10"), disc("0.5", "10", "1")}}, {8}),
      closed));
  const Value metal = of_lone({{"0", Touching()}, "-2+3i"}, Lattice::square(), 10).xx;
  BOOST_TEST(overlap(
      enclose(metal) * enclose(of_lone({{"0", Touching()}, "1/(-2+3i)"}, Lattice::square(), 10).xx),
      Box{1, 0}));
}

BOOST_AUTO_TEST_CASE(what_has_no_answer_says_why) {
  const auto unreachable = [](const Cylinder& cylinder) {
    return message_of<Unreachable>([&] { of_lone(cylinder); });
  };
  BOOST_TEST(mentions(unreachable({{"0", Touching()}, "inf"}), "the tensor is infinite"));
  BOOST_TEST(mentions(unreachable({{"0", Touching()}, "0"}), "no bound is known"));
  BOOST_TEST(mentions(unreachable({{"0", Touching()}, "10", {}, "0.1"}), "no bound is known"));
  BOOST_TEST(mentions(unreachable(coated("5", "-1", "0.5")), "add some loss"));
  const auto refused = [](const UnitCell& cell, const Method& method = {}) {
    return message_of<InputError>([&] { effective_tensor(cell, {}, method); });
  };
  BOOST_TEST(mentions(
      refused({Lattice::square(),
               {disc("0.1", "2", "0.5"), disc("0.2", "2", "0.1"), disc("0.2", "2", "5.8")}}),
      "cylinder 2 and cylinder 3 overlap by 0.1"));
  BOOST_TEST(
      mentions(refused({Lattice::square(), {disc("0.25", "2"), disc("0.25+1e-60", "2", "0.5")}}),
               "overlap by 1e-60"));
  BOOST_TEST(mentions(refused({Lattice::square(), {coated("1", "2", "1.1")}}), "core_ratio"));
  BOOST_TEST(mentions(refused({Lattice::square(), {coated("1", "2", "0.5")}}, {Model::paper}),
                      "the paper's model"));
  BOOST_TEST(
      mentions(message_of<Unreachable>([] {
                 effective_tensor(UnitCell{Lattice::square(), std::vector(1001, disc("0", "2"))});
               }),
               "number of cylinders"));
}

BOOST_AUTO_TEST_CASE(each_truncation_is_within_its_bound_of_the_limit) {
  Draw draw(44);
  for (int trial = 0; trial < 4; ++trial) {
    const std::vector<ConvergenceStep> steps = convergence(random_cell(draw, 1 + trial), {12});
    BOOST_TEST(steps.size() > 2U);
    for (const ConvergenceStep& step : steps) {
      BOOST_TEST(consistent(step.tensor, steps.back().tensor));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_supercell_has_the_resonances_of_its_array) {
  for (const std::string tau : {"0.3+1.1i", "i"}) {
    const UnitCell cell = tripled(disc("0.4", "0"), tau);
    const NamedValues whole = resonances(cell.lattice, cell.placements(), 3, {12}).named();
    const NamedValues single = resonances({Lattice::from_tau(tau), Radius{"0.4"}}, 3, {12}).named();
    for (std::size_t index = 0; index < single.size(); ++index) {
      BOOST_TEST(consistent(whole.at(index).value, single[index].value), single[index].name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
