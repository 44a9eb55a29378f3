#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(composite_resonances, Precise)

BOOST_AUTO_TEST_CASE(each_is_a_pole_of_the_tensor_with_its_residue) {
  for (const Lattice& lattice :
       {Lattice::square(), Lattice::triangular(), Lattice::from_tau("0.3+1.1i")}) {
    for (const Resonance& pole : resonances({lattice, Radius{"0.45"}}, 4, {40}).poles) {
      const Tensor beside =
          effective_tensor({lattice, Radius{"0.45"}, pole.ratio.re + "+1e-15i"}, {20});
      for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
        BOOST_TEST(near(beside(i, j), pole.residue(i, j).re + "/1e-15i", "1e3"));
      }
      BOOST_TEST(!near(pole.weight.xx, "-" + pole.weight.yy.re, "1e-9"));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_weights_obey_their_sum_rules) {
  const Resonances found = resonances({Lattice::oblique(), Fraction{"0.5"}}, 24, {25});
  for (const Value* rest : found.remaining_weight.entries()) BOOST_TEST(near(*rest, "0", "1e-8"));
  BOOST_TEST(certainly_positive(enclose(found.remaining_weight.xx).re));
  // The first moment is the trace of T on the dipoles.
  Interval moment;
  for (const Resonance& pole : found.poles) {
    moment += enclose(pole.eigenvalue).re * (enclose(pole.weight.xx) + enclose(pole.weight.yy)).re;
  }
  BOOST_TEST((magnitude(Interval(moment - 1)) < Bound(1e-14)));
}

BOOST_AUTO_TEST_CASE(few_digits_neither_merge_nor_reorder_poles) {
  // A double pole that is barely split, and eigenvalues ±t that all but tie.
  for (const Geometry& geometry :
       {Geometry{Lattice::from_tau("(1+1e-30)*i"), Fraction{"0.5"}},
        {Lattice::from_tau("1.416139990094300392173730271611i"), Radius{"0.45"}}}) {
    const NamedValues coarse = resonances(geometry, 2, {8}).named();
    const NamedValues fine = resonances(geometry, 2, {50}).named();
    for (std::size_t index = 0; index < coarse.size(); ++index) {
      BOOST_TEST(consistent(coarse[index].value, fine[index].value));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_result_contains_a_fine_one) {
  Draw draw(25);
  for (int trial = 0; trial < 6; ++trial) {
    const Geometry geometry = draw.composite(0.47).geometry();
    const NamedValues coarse = resonances(geometry, 3, {draw.integer(2, 15)}).named();
    const NamedValues fine = resonances(geometry, 3, {40}).named();
    for (std::size_t index = 0; index < coarse.size(); ++index) {
      BOOST_TEST(consistent(coarse[index].value, fine[index].value));
    }
  }
}

BOOST_AUTO_TEST_CASE(
    the_poles_of_a_cell_depend_on_neither_the_digits_nor_the_order_of_its_cylinders) {
  // The small cylinder's pole has a weight of 2e-10.
  const std::vector<Placement> pair{{"0.512+0.294i", Radius{"0.4185"}},
                                    {"0.446+0.9i", Radius{"0.00191"}}};
  const auto second_ratio = [&](long digits) {
    return enclose(resonances(Lattice::from_tau("-0.29+1.47i"), pair, 2, {digits}).poles[1].ratio);
  };
  BOOST_TEST(overlap(second_ratio(4), second_ratio(20)));

  const std::vector<Placement> speck_first{{"0.5+0.5i", Radius{"1e-22"}}, {"0", Radius{"0.3"}}};
  BOOST_TEST(overlap(
      enclose(resonances(Lattice::square(), speck_first, 1, {10}).poles[0].ratio),
      enclose(resonances(Geometry{Lattice::square(), Radius{"0.3"}}, 1, {10}).poles[0].ratio)));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
