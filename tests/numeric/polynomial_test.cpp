#include "cylperm/lattice/running_square.hpp"
#include "cylperm/numeric/polynomial_disc.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(numeric_polynomial, Precise)

ComplexVector<Interval> drawn_coefficients(Draw& draw, long count, double width) {
  ComplexVector<Interval> coefficients;
  for (long k = 0; k < count; ++k) {
    coefficients.push_back(widened(
        Box{Interval(draw.integer(-999, 999)) / 1024, Interval(draw.integer(-999, 999)) / 1024},
        Bound(width)));
  }
  return coefficients;
}

Box corner_of(const Box& box) {
  Complex<Real> corner;
  mpfi_get_right(raw(corner.re), raw(box.re));
  mpfi_get_right(raw(corner.im), raw(box.im));
  return enclose(corner);
}

// Exact operands leave the rounding alone to be covered, and wide ones their widths.
BOOST_AUTO_TEST_CASE(horners_rule_holds_the_value_at_a_corner) {
  Draw draw(71);
  for (const auto& [coefficient_width, point_width] :
       {std::pair{0.0, 0.0}, {1e-9, 0.0}, {0.0, 1e-9}}) {
    const ComplexVector<Interval> coefficients = drawn_coefficients(draw, 40, coefficient_width);
    for (const double size : {0.001, 0.7}) {
      const Box w = widened(Box{size, -size}, Bound(point_width));
      Box exact;
      for (long k = 39; k >= 0; --k) exact = exact * corner_of(w) + corner_of(coefficients[k]);
      const PrecisionScope coarse(64);
      BOOST_TEST(contains(DiscPolynomial(coefficients)(w), exact));
    }
  }
}

BOOST_AUTO_TEST_CASE(powers_that_a_wide_constant_hides_still_count) {
  ComplexVector<Interval> coefficients(64, Box{1, 0});
  coefficients[0].re = widened(Interval(1), Bound(1e-9));
  const Box at_upper_end = corner_of(coefficients[0]) + Box{1 - Interval(0x1p-63), 0};
  BOOST_TEST(contains(DiscPolynomial(coefficients)({0.5, 0}), at_upper_end));
}

BOOST_AUTO_TEST_CASE(a_running_square_holds_the_plain_one) {
  Draw draw(72);
  for (const double width : {0.0, 1e-9}) {
    ComplexVector<Interval> coefficients = drawn_coefficients(draw, 150, width);
    for (std::size_t k = 0; k < coefficients.size(); k += 3) {
      coefficients[k] = Interval(ldexp(Interval(1), -70)) * coefficients[k];
    }
    ComplexVector<Interval> exact(150);
    for (long k = 0; k < 150; ++k) {
      for (long m = 0; m <= k; ++m) {
        exact[k] += corner_of(coefficients[m]) * corner_of(coefficients[k - m]);
      }
    }
    const PrecisionScope coarse(64);
    RunningSquare square(150, 2);
    for (long k = 0; k < 150; ++k) {
      square.append(Disc(coefficients[k]));
      BOOST_TEST((contains(square.at(k).box(), exact[k]) &&
                  cylperm::width(square.at(k).box()) < Bound(1e-14 + 1e3 * width)),
                 k);
    }
  }
}

// One large coefficient sets the unit, and the cut of the small ones is all that is left of a
// product.
BOOST_AUTO_TEST_CASE(a_long_product_counts_what_it_cuts) {
  const std::vector<Disc> a{Disc(Box{1, 0}), Disc(Box{1e-30, 0})};
  BOOST_TEST(overlap(convolve(a, a, 60).at(1).box(), Interval(2) * Box{1e-30, 0}));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
