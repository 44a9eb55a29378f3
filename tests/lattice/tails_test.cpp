// With a cut-off far too small, each route must miss the truth and still enclose it.

#include "cylperm/lattice/direct.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/lattice/modular.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(lattice_tails, Precise)

void require_saved_by_tail(const Box& coarse, const Box& truth) {
  BOOST_TEST(contains(coarse, truth));
  BOOST_TEST((Bound(1e-70) < magnitude(enclose(midpoint(coarse)) - truth)));
  BOOST_TEST((width(coarse) < Bound(10)));
}

BOOST_AUTO_TEST_CASE(each_route_is_saved_by_its_tail) {
  Draw draw(8);
  for (int trial = 0; trial < 20; ++trial) {
    const ReducedBasis<Interval> basis = enclose_basis(draw.lattice());
    const Bits bits = draw.integer(14, 30);
    const LatticeSums<Interval> truth = modular_sums(basis, 12);

    const LatticeSums<Interval> ewald =
        ewald_sums(basis, 12, {static_cast<double>(draw.integer(50, 150)) / 100, bits});
    for (const long k : {1, 2, 5, 12}) require_saved_by_tail(ewald[k], truth[k]);
    const LatticeSums<Interval> modular = modular_sums(basis, 3, bits);
    for (const long k : {1, 2, 3}) require_saved_by_tail(modular[k], truth[k]);
    const ComplexVector<Interval> direct = direct_sums(basis, 6, 12, bits);
    for (const long k : {6, 12}) require_saved_by_tail(direct[k - 6], truth[k]);
  }
}

BOOST_AUTO_TEST_CASE(the_densest_lattice_obeys_the_bounds_on_points_and_tails) {
  const std::vector<LatticePoint> points = half_lattice({0.5, std::sqrt(0.75)}, 60);
  double beyond = 0;
  for (long count = std::ssize(points); count > 0; --count) {
    const double distance = points[count - 1].distance * (1 + 2e-9);
    BOOST_TEST(2 * static_cast<double>(count) <= 8 * distance * distance);
    BOOST_TEST((Bound(beyond) < power_tail(4, distance)));
    beyond += 2 * std::pow(distance, -4);
  }
  BOOST_TEST(beyond < lattice_sum_bound);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
