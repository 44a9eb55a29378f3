#include "cylperm/lattice/weierstrass.hpp"

#include "cylperm/lattice/ewald.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(lattice_weierstrass, Precise)

BOOST_AUTO_TEST_CASE_TEMPLATE(p_obeys_its_differential_equation, T, RealTypes) {
  Draw draw(11);
  for (int trial = 0; trial < 10; ++trial) {
    const ReducedBasis<T> basis = reduce<T>(draw.lattice());
    const LatticeSums<T> sums = ewald_sums(basis, 3);
    const auto [zeta, p, slope] = weierstrass(basis, sums, evaluate<T>(draw.complex(0.6)));
    BOOST_TEST(
        nearly_equal(slope * slope, T(4) * p * p * p - T(60) * sums[2] * p - T(140) * sums[3], 18));
  }
}

BOOST_AUTO_TEST_CASE(pole_sums_match_their_definition_on_both_sides_of_the_switch) {
  const ReducedBasis<Real> basis = reduce<Real>(Lattice::oblique());
  const Complex<Real> z = evaluate<Real>("0.47+0.2i");
  const Real a = Real(9) / 20;
  const ComplexVector<Real> sums = pole_sums(basis, ewald_sums(basis, 3), z, a, 140);
  for (const long order : {70, 100, 101, 140}) {
    Complex<Real> sum;
    for (const LatticePoint& point : points_near(to_double(basis.tau()), {}, 12)) {
      const Complex<Real> ratio = a * inverse(z - basis.point(point.m, point.n));
      sum += exp(Real(order) * Complex<Real>{log(abs(ratio)), atan2(ratio.im, ratio.re)});
    }
    BOOST_TEST(nearly_equal(sums[order - 1], sum));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
