// Each test leaves one term of a bound to stand alone, so that it fails without that term.

#include "cylperm/proof/field/harmonics.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/ewald.hpp"
#include "cylperm/lattice/nearest.hpp"
#include "cylperm/lattice/weierstrass.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(proof_harmonics, Precise)

/// c_n = 1/sqrt(n) alone: listed, or left to the error's norms.
Coefficients single_order(long n, bool listed) {
  const Interval root = sqrt(Interval(n));
  if (!listed) return {{}, {Bound(1), magnitude(root)}};
  ComplexVector<Interval> entries(n);
  entries.back().re = 1 / root;
  return {entries, {}};
}

bool contains(const Jet& outer, const Jet& inner) {
  return overlap(outer.value, inner.value) && overlap(outer.slope, inner.slope);
}

BOOST_AUTO_TEST_CASE(an_order_that_is_left_out_lies_within_the_bounds) {
  const ReducedBasis<Interval> basis = enclose_basis(Lattice::square());
  const LatticeSums<Interval> sums = ewald_sums(basis, 2);
  // On the surface, in the gap, and where four cylinders are equally near.
  for (const auto& [size, point] : {std::pair{"0.49", "0.49"},
                                    {"0.49", "0.49i"},
                                    {"0.49", "0.5"},
                                    {"0.49", "0.5+0.5i"},
                                    {"0.01", "0.01"},
                                    {"0.01", "0.4"}}) {
    const Interval radius = enclose_decimal(size);
    const Box z = enclose(Expression(point));
    const PoleSums poles(basis, sums, z, radius, 40);
    for (const long n : {1, 2, 3, 4, 7, 8, 39}) {
      BOOST_TEST(contains(poles.sum(single_order(n, false)), poles.sum(single_order(n, true))),
                 point << ", " << n);
    }
  }
  for (const char* point : {"0", "0.9", "i"}) {
    const Box w = enclose(Expression(point));
    for (const long n : {1, 2, 5, 39}) {
      BOOST_TEST(contains(PowerSum(single_order(n, false))(w), PowerSum(single_order(n, true))(w)),
                 point << ", " << n);
    }
  }
}

BOOST_AUTO_TEST_CASE(orders_that_are_too_small_to_sum_are_bounded) {
  const ReducedBasis<Interval> basis = enclose_basis(Lattice::square());
  const LatticeSums<Interval> sums = ewald_sums(basis, 2);
  const Jet whole = PoleSums(basis, sums, {0.4, 0}, 0.01, 40).sum(single_order(39, true));
  const PrecisionScope coarse(64);
  BOOST_TEST(
      (!contains_zero(whole.value) &&
       contains(PoleSums(basis, sums, {0.4, 0}, 0.01, 40).sum(single_order(39, true)), whole)));
}

BOOST_AUTO_TEST_CASE(sums_that_are_cut_early_contain_the_full_ones) {
  Draw draw(31);
  for (int trial = 0; trial < 20; ++trial) {
    const ReducedBasis<Interval> basis = enclose_basis(draw.lattice());
    const LatticeSums<Interval> sums = ewald_sums(basis, 2);
    const Box z = enclose(Expression(draw.complex(1)));
    const auto full = weierstrass(basis, sums, z);
    const auto cut = weierstrass(basis, sums, z, 3);
    BOOST_TEST((contains(cut.zeta, full.zeta) && contains(cut.p, full.p) &&
                contains(cut.p_prime, full.p_prime)));

    // The recurrence and the direct sum are independent routes.
    const Interval a = std::min(least_distance(basis, z), 0.5);
    const auto by_recurrence = detail::pole_sums_by_recurrence(basis, sums, z, a, 20);
    const auto directly = detail::pole_sums_directly(basis, z, a, 5, 20, 8);
    for (long j = 5; j <= 20; ++j) {
      BOOST_TEST(
          (contains(directly[j - 5], by_recurrence[j - 1]) && width(directly[j - 5]) < Bound(0.1)));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
