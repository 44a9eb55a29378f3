#include "cylperm/lattice/ewald.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/modular.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(lattice_ewald, Precise)

constexpr long max_k = 8;

BOOST_AUTO_TEST_CASE_TEMPLATE(it_agrees_with_the_modular_route, T, RealTypes) {
  Draw draw(5);
  for (int trial = 0; trial < 10; ++trial) {
    const ReducedBasis<T> basis = reduce<T>(draw.lattice());
    const LatticeSums<T> ewald = ewald_sums(basis, max_k);
    const LatticeSums<T> modular = modular_sums(basis, max_k);
    for (long k = 1; k <= max_k; ++k) BOOST_TEST(nearly_equal(ewald[k], modular[k]));
  }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(the_split_does_not_matter, T, RealTypes) {
  Draw draw(6);
  for (int trial = 0; trial < 6; ++trial) {
    const ReducedBasis<T> basis = reduce<T>(draw.lattice());
    const LatticeSums<T> even = ewald_sums(basis, max_k);
    const LatticeSums<T> uneven =
        ewald_sums(basis, max_k, {.split = static_cast<double>(draw.integer(40, 160)) / 100});
    for (long k = 1; k <= max_k; ++k) BOOST_TEST(nearly_equal(even[k], uneven[k], 20));
  }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(basis_rotation_and_scale_act_as_they_must, T, RealTypes) {
  Draw draw(7);
  for (int trial = 0; trial < 6; ++trial) {
    const Lattice lattice = draw.lattice();
    const std::string factor = draw.complex(9);
    const LatticeSums<T> sums = ewald_sums(reduce<T>(lattice), max_k);
    const LatticeSums<T> moved =
        ewald_sums(reduce<T>(draw.other_basis({factor + "*" + lattice.period1.text(),
                                               factor + "*" + lattice.period2.text()})),
                   max_k);
    for (long k = 1; k <= max_k; ++k) {
      BOOST_TEST(nearly_equal(
          sums[k], moved[k] * evaluate<T>(fmt::format("({0}/abs({0}))^{1}", factor, 2 * k))));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
