#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/reduced_basis.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(lattice_cell, Precise)

BOOST_AUTO_TEST_CASE(the_shortest_vector_is_found_in_any_basis) {
  BOOST_TEST(
      overlap({enclose_basis({"1", "-0.9+0.2i"}).ell}, enclose(Expression("abs(0.1+0.2i)"))));
  BOOST_TEST(overlap({enclose_basis({"1", "1e40+i"}).ell}, {1}));
  Draw draw(4);
  for (int trial = 0; trial < 100; ++trial) {
    const Lattice lattice = draw.lattice();
    const ReducedBasis<Interval> basis = enclose_basis(draw.other_basis(lattice));
    BOOST_TEST(overlap({basis.ell}, {abs(enclose(lattice.period1))}));
    BOOST_TEST(overlap({basis.area}, {(enclose(lattice.period2) / enclose(lattice.period1)).im}));
  }
}

BOOST_AUTO_TEST_CASE(periods_that_span_no_lattice_are_refused) {
  for (const Lattice& lattice :
       {Lattice{"1+i", "2+2i"}, Lattice{"0", "i"}, Lattice::from_tau("exp(pi*i)")}) {
    BOOST_TEST(mentions(message_of<InputError>([&] { enclose_basis(lattice); }), "collinear"));
  }
  BOOST_TEST(mentions(message_of<Unreachable>([] { enclose_basis({"1", "1e7i"}); }), "aspect"));
}

BOOST_AUTO_TEST_CASE(a_size_out_of_range_is_refused_with_the_range) {
  const auto refusal = [](const CylinderSize& size) {
    return message_of<InputError>([&] { enclose_packing({Lattice::square(), size}); });
  };
  BOOST_TEST(mentions(refusal(Radius{"0.6"}),
                      "overlap: for this lattice it must be at least 0 and below 0.5"));
  BOOST_TEST(mentions(refusal(Fraction{"0.8"}), "below 0.7853981634"));
  BOOST_TEST(mentions(refusal(Fraction{"pi/4"}), "touch"));
  BOOST_TEST(mentions(refusal(Radius{"-0.1"}), "negative"));
  BOOST_TEST(mentions(refusal(Fraction{"0.1i"}), "not real"));
  BOOST_TEST(mentions(message_of<Unreachable>([] {
                        enclose_packing({Lattice::square(), Radius{"(1-1e-40)/2"}});
                      }),
                      "gap of 1e-40"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
