// A potential whose high orders are dipoles must hold the one in which they are all listed.

#include <algorithm>

#include "cylperm/proof/field/host_patch.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(proof_dipole_tail, Precise)

/// One dipole on the first cylinder, with so many orders listed, of which the first few are erased.
EnclosedPotential with_one_dipole(const CellProblem& problem, long listed, bool with_tail,
                                  long erased = 0) {
  const Box direction = exp(Box{0, 0.3});
  const DipoleLine line{direction, {0.8}, {{{1, 0.5}, {-0.3, 0.7}}}};
  const auto parts = line.written_out(2, listed, 1, {});
  EnclosedSolution solution{{{}, ComplexVector<Interval>(2 * listed)}, {}, {}, 300};
  for (long n = 0; n < listed; ++n) {
    solution.harmonics[0].push_back({parts[0][n].re, parts[1][n].re});
    solution.harmonics[0].push_back({parts[0][n].im, parts[1][n].im});
  }
  std::fill_n(solution.harmonics[0].begin(), 2 * erased, Box());
  if (with_tail) solution.dipoles.push_back({0, 1, {}, line});
  return {problem, {Box{1, 0}, Box()}, solution, {}};
}

bool holds_jet(const HarmonicJet& wide, const HarmonicJet& narrow) {
  const auto holds_part = [](const Box& a, const Box& b) {
    return overlap(a, widened(b, Bound(1e-20)));
  };
  return holds_part(wide.u(), narrow.u()) && holds_part(wide.ex(), narrow.ex()) &&
         holds_part(wide.ey(), narrow.ey());
}

BOOST_AUTO_TEST_CASE(in_the_host_and_in_each_layer) {
  const PrecisionScope shorter(130);
  const Cylinder solid = disc("0.45", "30+5i");
  const Cylinder coated{{"0", Radius{"0.45"}}, "0.1", Coating{"30+5i", "0.9"}};
  for (const Cylinder& cylinder : {solid, coated}) {
    const CellProblem problem({Lattice::square(), {cylinder, disc("0.1", "2", "0.5+0.5i")}});
    const EnclosedPotential truth = with_one_dipole(problem, 250, false);
    for (const long listed : {4, 30}) {
      BOOST_TEST_INFO_SCOPE(listed << (cylinder.shell ? " coated" : " solid"));
      const EnclosedPotential potential = with_one_dipole(problem, listed, true);
      for (const Box& z : {Box{0.4375, 0.125}, Box{-0.5, 0.25}}) {
        BOOST_TEST(holds_jet(potential.outside(z), truth.outside(z)));
      }
      BOOST_TEST(overlap(potential.level(0), widened(truth.level(0), Bound(1e-20))));
      const InteriorPotential inside(potential, 0);
      BOOST_TEST(holds_jet(inside.in_core({0.375, 0.125}),
                           InteriorPotential(truth, 0).in_core({0.375, 0.125})));
      if (cylinder.shell) {
        const Box z{0.390625, 0.125};
        BOOST_TEST(holds_jet(inside.in_shell(z), InteriorPotential(truth, 0).in_shell(z)));
      } else if (listed == 30) {
        BOOST_TEST((width(potential.outside({0.4375, 0.125}).ex()) < Bound(1e-7)));
        const HostPatch patch = HostPatch::around(potential, {0.5, 0.15}, 0.02, -6).value();
        const Box z{0.484375, 0.140625};
        BOOST_TEST(holds_jet(patch(z).value(), truth.outside(z)));
        BOOST_TEST(!HostPatch::around(potential, {0.5, 0.15}, 0.02, 60));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_patch_bounds_the_tail_that_it_does_not_sum) {
  const PrecisionScope shorter(130);
  const CellProblem problem({Lattice::square(), {disc("0.3", "30"), disc("0.1", "2", "0.5+0.5i")}});
  const EnclosedPotential only_tail = with_one_dipole(problem, 20, true, 20);
  const Box z{0.484375, 0.140625};
  BOOST_TEST(holds_jet(HostPatch::around(only_tail, {0.5, 0.15}, 0.02, 0).value()(z).value(),
                       with_one_dipole(problem, 120, false, 20).outside(z)));
}

BOOST_AUTO_TEST_CASE(a_value_errs_by_the_root_of_a_logarithm) {
  const Interval t = 0.999;
  // The sequence for which Cauchy and Schwarz are sharp.
  Interval sum;
  Interval power = 1;
  for (long n = 1; n < 5'000; ++n, power *= t * t) sum += power / n;
  const Bound bound = damped_value({sqrt(magnitude(sum)), Bound::infinity()}, Damping(t), 1);
  BOOST_TEST((magnitude(sum) < bound && bound < Bound(1.3) * magnitude(sum)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
