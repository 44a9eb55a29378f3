#include "cylperm/proof/spectrum/modes.hpp"
#include "cylperm/proof/tensor/dipole_sums.hpp"
#include "cylperm/proof/tensor/formulas.hpp"
#include "cylperm/proof/tensor/near_images.hpp"
#include "cylperm/search/dipole_trial.hpp"
#include "tests/support/cells.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_dipole_certificate, Precise)

// The multipoles share nothing with the dipoles but the lattice sums.
BOOST_AUTO_TEST_CASE(any_trial_encloses_what_the_multipoles_find) {
  Draw draw(61);
  for (const char* eps_in : {"100", "inf", "0", "30-10i", "0.01+0.003i"}) {
    const Composite composite{
        draw.integer(0, 1) == 0 ? Lattice::triangular() : Lattice::from_tau("0.3+1.1i"),
        Radius{"0.499"}, eps_in};
    const Tensor truth = effective_tensor(composite, {25});
    const CellProblem problem = bounded(to_unit_cell(composite));
    const Box alpha = problem.layers().front().alpha({1, 1});
    // Few dipoles leave a large residual, and few bits leave much out of it.
    for (const auto& [goal, bits] : {std::pair{14, 60}, {44, -4}, {44, 14}, {44, 44}}) {
      const DipolePlan plan =
          plan_dipoles(problem.layout(), to_double(alpha), problem.response_norm(), goal).value();
      const DipoleTrial trial = solve_for_dipoles(problem.layout(), alpha, plan, {});
      const auto eps = tensor_from_response<Interval>(
          {{1, 0}, {1, 0}, problem.layout().enclose().fraction},
          certify_dipoles(problem.layout(), alpha, trial, problem.response_norm(), bits, 2));
      for (std::size_t entry = 0; entry < 3; ++entry) {
        BOOST_TEST(overlap(*eps.entries()[entry], enclose(*truth.entries()[entry])),
                   eps_in << " at " << goal << ", " << bits);
      }
      if (goal == bits) BOOST_TEST((width(eps.xx) < Bound(1e-10)));
    }
  }
}

BOOST_AUTO_TEST_CASE(sums_of_dipoles_are_within_their_error_of_the_written_out_ones) {
  const std::vector<Dipole> dipoles{{{0.9, 0.1}, {{1, 2}, {0, 1}}, true},
                                    {{0.3, -0.5}, {{-3, 1}, {2, 0}}, false},
                                    {{0, 0.95}, {{1, 0}, {1, 1}}, false}};
  const DipoleSums long_hand(dipoles, 600, 200, 1);
  const DipoleSums exact(dipoles, 4, 200, 1);
  BOOST_TEST(contains_zero(
      widened(exact.products_with(1, 1)[0][0] - real_dot(long_hand.head(0), long_hand.head(1)),
              Bound(1e-20))));
  const DipoleSums cut({dipoles[1]}, 600, 3, 1);
  ComplexVector<Interval> lost = DipoleSums({dipoles[1]}, 600, 200, 1).head(0);
  add_multiple(lost, Interval(-1), cut.head(0));
  BOOST_TEST((Bound(1e-9) < magnitude(lost) && magnitude(lost) < cut.error()));
}

BOOST_AUTO_TEST_CASE(the_far_points_beyond_the_orders_kept_are_bounded) {
  const Layout layout({Lattice::square(), Radius{"0.4999"}});
  ComplexVector<Interval> z(40);
  z[0].re = 1;
  const ComplexVector<Interval> image = NearImages(layout, 40).far_product(z);
  for (const long orders : {1, 3, 9}) {
    BOOST_TEST((magnitude(ComplexVector<Interval>(image.begin() + orders, image.end())) <
                NearImages(layout, orders).far_error()));
  }
}

// Helsing's RCIP solver (repository ahbarnett/BIE2D) gives about ten digits of each.
BOOST_AUTO_TEST_CASE(the_narrowest_gaps) {
  BOOST_TEST(
      near(effective_tensor({Lattice::square(), Radius{"sqrt(1-1/3000^2)/2"}, "1e8"}, {12}).xx,
           "9418.369699", "1e-6"));
  BOOST_TEST(
      near(effective_tensor({Lattice::square(), Radius{"sqrt(1-1/10000^2)/2"}, "1e4"}, {12}).xx,
           "1801.310735", "1e-6"));
  const Tensor conductors =
      effective_tensor({Lattice::oblique(), Radius{"0.5-1e-12"}, "inf"}, {10});
  const Tensor holes = effective_tensor({Lattice::oblique(), Radius{"0.5-1e-12"}, "0"}, {10});
  BOOST_TEST(overlap(
      enclose(conductors.xx) * enclose(holes.yy) - enclose(conductors.xy) * enclose(holes.xy),
      Box{1, 0}));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
