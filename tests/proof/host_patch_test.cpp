#include "cylperm/proof/field/host_patch.hpp"

#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/lattice/enclose_sums.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_host_patch, Precise)

EnclosedPotential potential_of(const UnitCell& cell, Bits goal) {
  const CellProblem problem = bounded(cell);
  return enclose_potential(problem, {"1", "0.5i"},
                           plan_field(problem.layout(), hardness_of(problem), goal), {});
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

/// A solution whose first cylinder has X_n = 1 at one order: listed, or known only by its norms.
EnclosedPotential one_order(const UnitCell& cell, long n, bool listed) {
  const CellProblem problem = bounded(cell);
  EnclosedSolution solution{std::vector(cell.cylinders.size(), ComplexVector<Interval>(2 * n)), {}};
  if (listed) {
    solution.harmonics[0][2 * n - 2].re = 1;
  } else {
    solution.error = {Bound(1), sqrt(Bound(static_cast<double>(n)))};
  }
  return {problem, {Box{1, 0}, Box()}, solution, {}};
}

BOOST_AUTO_TEST_CASE(an_order_that_is_not_listed_still_counts) {
  // The second cylinder cannot be seen, so the level comes from the first one's own images.
  const UnitCell pair{Lattice::square(), {disc("0.45", "inf"), disc("0.1", "1", "0.5+0.5i")}};
  const Box level = one_order(pair, 4, true).level(0);
  BOOST_TEST((!contains_zero(level) && contains(one_order(pair, 4, false).level(0), level)));

  const UnitCell lone{Lattice::square(), {disc("0.25", "inf")}};
  const Box z{0.25 + 0x1p-14, 0};
  const EnclosedPotential unlisted = one_order(lone, 1001, false);
  BOOST_TEST(holds(HostPatch::around(unlisted, to_double(z), 1e-6, 20).value()(z).value(),
                   one_order(lone, 1001, true).outside(z)));
}

// With an exact solution, nothing else can cover for what the patch cuts off.
BOOST_AUTO_TEST_CASE(the_terms_and_the_orders_that_a_patch_cuts_off_count) {
  const UnitCell lone{Lattice::square(), {disc("0.25", "inf")}};
  for (const auto& [order, reach] : {std::pair{1, 0x1p-4}, {9, 0x1p-17}}) {
    const EnclosedPotential potential = one_order(lone, order, true);
    const Box z{0.375 - reach / 2, 0};
    BOOST_TEST(holds(HostPatch::around(potential, {0.375, 0}, reach, -40).value()(z).value(),
                     potential.outside(z)),
               order);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
