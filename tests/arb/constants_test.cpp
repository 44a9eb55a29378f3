
#include <fmt/format.h>

#include "tests/support/arb_types.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(arb_constants)

Box box_of(acb_srcptr z) {
  const auto part = [](arb_srcptr x) {
    Real lower;
    Real upper;
    arb_get_interval_mpfr(raw(lower), raw(upper), x);
    return enclose_between(lower, upper);
  };
  return {part(acb_realref(z)), part(acb_imagref(z))};
}

BOOST_AUTO_TEST_CASE(sums_and_eta_overlap_those_of_arb) {
  Draw draw(9);
  for (int trial = 0; trial < 45; ++trial) {
    const std::string re = draw.decimal(-3, 3);
    const std::string im = draw.decimal(0.05, 3);
    const long digits = draw.integer(1, 250);
    const long max_k = draw.integer(2, trial % 3 == 0 ? 250 : 30);
    BOOST_TEST_INFO_SCOPE(re << "+" << im << "i to " << digits << " digits");
    const LatticeConstants ours =
        lattice_constants(Lattice::from_tau(fmt::format("{}+{}i", re, im)), max_k, {digits},
                          static_cast<SumMethod>(trial % 3));
    const Value ell =
        lattice_constants(Lattice::from_tau(fmt::format("{}+{}i", re, im)), 2, {digits + 30}).ell;

    const Bits bits = bits_for_digits(digits) + 200 + 4 * max_k;
    const PrecisionScope scope(bits);
    const AcbVector inputs(3);
    arb_set_str(acb_realref(inputs[0]), re.c_str(), bits);
    arb_set_str(acb_imagref(inputs[0]), im.c_str(), bits);
    const AcbVector theirs(max_k - 1);
    acb_modular_eisenstein(theirs[0], inputs[0], max_k - 1, bits);
    for (long k = 2; k <= max_k; ++k) {
      const Box sum = Interval(pow(enclose(ell).re, 2 * k)) * box_of(theirs[k - 2]);
      BOOST_TEST((overlap(enclose(ours.sum(k)), sum) &&
                  width(sum).log10() < static_cast<double>(-digits - 5)));
    }
    acb_mul_2exp_si(inputs[1], inputs[0], -1);
    acb_elliptic_zeta(inputs[2], inputs[1], inputs[0], bits);
    BOOST_TEST((overlap(enclose(ours.eta2), box_of(inputs[2])) && acb_is_finite(inputs[2]) != 0));
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_result_contains_a_fine_one) {
  Draw draw(10);
  for (int trial = 0; trial < 30; ++trial) {
    const Lattice lattice = draw.other_basis(draw.lattice());
    const long digits = draw.integer(1, 40);
    const NamedValues coarse =
        lattice_constants(lattice, 40, {digits}, static_cast<SumMethod>(trial % 3)).named();
    const NamedValues fine = lattice_constants(lattice, 40, {digits + 60}).named();
    for (std::size_t index = 0; index < coarse.size(); ++index) {
      BOOST_TEST(consistent(coarse[index].value, fine[index].value));
    }
  }
}

// All but the first row of so long a cell is beyond these digits, which leaves 2ζ(4) and 2ζ(2).
BOOST_AUTO_TEST_CASE(a_long_cell_in_nanometres) {
  for (const SumMethod method : {SumMethod::automatic, SumMethod::ewald, SumMethod::modular}) {
    const LatticeConstants constants = lattice_constants({"1e-9", "1e-6i"}, 3, {40}, method);
    BOOST_TEST(near(constants.sum(2), "pi^4/45", "1e-40"));
    BOOST_TEST(near(constants.eta1, "1e9*pi^2/6", "1e-31"));
    BOOST_TEST(near(constants.psi.xx, "1000*pi^2/6", "1e-37"));
  }
}

BOOST_AUTO_TEST_CASE(threads_change_no_digit_of_a_long_series) {
  const auto with = [](int threads) {
    return lattice_constants(Lattice::square(), 4, {4000, threads});
  };
  const LatticeConstants constants = with(2);
  BOOST_TEST((constants.sums == with(1).sums));
  BOOST_TEST(near(constants.eta1, "pi/2", "1e-1100"));
  BOOST_TEST(constants.sum(3).to_string() == "0");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
