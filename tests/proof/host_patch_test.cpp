#include "cylperm/proof/host_patch.hpp"

#include "cylperm/composite/enclose_potential.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_host_patch, Precise)

EnclosedPotential potential_of(const UnitCell& cell, Bits goal) {
  const CellProblem problem(cell, {});
  return enclose_potential(problem, {"1", "0.5i"}, problem.plan_field(goal));
}

bool holds(const HarmonicJet& wide, const HarmonicJet& narrow) {
  return overlap(wide.u(), narrow.u()) && overlap(wide.ex(), narrow.ex()) &&
         overlap(wide.ey(), narrow.ey());
}

BOOST_AUTO_TEST_CASE(a_short_series_or_a_rough_solution_still_holds_the_field) {
  const UnitCell cell{Lattice::square(), {disc("0.45", "inf")}};
  const EnclosedPotential fine = potential_of(cell, 100);
  const EnclosedPotential rough = potential_of(cell, -14);
  for (const auto& [potential, bits] :
       {std::pair{&fine, 2}, {&fine, 12}, {&fine, 60}, {&rough, 100}}) {
    const HostPatch patch = HostPatch::around(*potential, {0.5, 0.06}, 0.0625, bits).value();
    for (const Box& z : {Box{0.5, 0}, Box{0.453125, 0.0625}, Box{0.5, 0.12}}) {
      BOOST_TEST(holds(patch(z).value(), fine.outside(z)), bits);
    }
    BOOST_TEST(!patch({0.5, 0.2}));
  }
}

BOOST_AUTO_TEST_CASE(a_rough_solution_holds_the_level_and_the_interior) {
  const UnitCell cell{
      Lattice::square(),
      {{{"0", Radius{"0.45"}}, "50", Coating{"0.2", "0.9"}}, disc("0.22", "inf", "0.5+0.47i")}};
  const EnclosedPotential fine = potential_of(cell, 50);
  const EnclosedPotential rough = potential_of(cell, -12);
  BOOST_TEST((overlap(rough.level(0), fine.level(0)) && overlap(rough.level(1), fine.level(1))));
  BOOST_TEST(holds(InteriorPotential(rough, 0).in_shell({0.3125, 0.3125}),
                   InteriorPotential(fine, 0).in_shell({0.3125, 0.3125})));
  BOOST_TEST(holds(InteriorPotential(rough, 0).in_core({0.28125, 0.28125}),
                   InteriorPotential(fine, 0).in_core({0.28125, 0.28125})));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
