#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/scalar.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(numeric_bound, Precise)

bool bounds_tightly(const Bound& bound, const Interval& exact) {
  return !certainly_less(enclose(bound), exact) &&
         certainly_less(enclose(bound), exact * Interval(1 + 1e-12));
}

BOOST_AUTO_TEST_CASE(every_operation_rounds_up) {
  Draw draw(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Interval x =
        ldexp(sqrt(Interval(draw.integer(1, 99999))), static_cast<int>(draw.integer(-3000, 3000)));
    const Interval y =
        trial % 2 == 0 ? x / draw.integer(1, 999) : Interval(draw.integer(1, 999)) / 7;
    const Bound a = magnitude(-x);
    const Bound b = magnitude(y);
    BOOST_TEST((bounds_tightly(a, x) && bounds_tightly(reciprocal_bound(x), 1 / x)));
    BOOST_TEST(bounds_tightly(a + b, enclose(a) + enclose(b)));
    BOOST_TEST(bounds_tightly(a * b, enclose(a) * enclose(b)));
    BOOST_TEST(bounds_tightly(sqrt(a), sqrt(enclose(a))));
    BOOST_TEST(bounds_tightly(pow(a, 7), pow(enclose(a), 7)));
  }
}

BOOST_AUTO_TEST_CASE(a_last_bit_far_down_is_not_lost) {
  BOOST_TEST((magnitude(Interval(1)) == Bound(1)));
  for (const int place : {-53, -63, -64, -65, -250}) {
    BOOST_TEST((Bound(1) < magnitude(Interval(1 + ldexp(Interval(1), place)))));
  }
}

BOOST_AUTO_TEST_CASE(a_thousand_turns_of_a_disc_lose_few_bits) {
  // Either side of the switch to three products.
  for (const Bits bits : {100, 1500}) {
    const PrecisionScope chosen(bits);
    const Disc turn(enclose(Expression("exp(pi*i/4)")));
    Disc product(Box{1, 0});
    for (int count = 0; count < 1000; ++count) product = multiply(product, turn, bits);
    BOOST_TEST((contains(product.box(), Box{1, 0}) && accurate_to(product.box(), bits - 18)));
  }
}

BOOST_AUTO_TEST_CASE(a_coarse_product_of_exact_discs_contains_the_fine_one) {
  Draw draw(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Box a = enclose(midpoint(enclose(Expression(draw.complex(9)))));
    const Box b = enclose(midpoint(enclose(Expression(draw.complex(9)))));
    Disc result = multiply(Disc(a), Disc(b), 60);
    BOOST_TEST(contains(result.box(), a * b));
    result /= 7;
    result += Disc(a);
    BOOST_TEST(contains(result.box(), a + a * b / Interval(7)));
  }
}

BOOST_AUTO_TEST_CASE(a_disc_survives_being_copied_at_a_lower_precision) {
  const Box third = Box{1, 1} / Interval(3);
  const Disc fine(third);
  std::vector<Disc> copies;
  {
    const PrecisionScope coarse(64);
    copies.resize(1);
    copies[0] = fine;
    copies.push_back(fine);
  }
  for (const Disc& copy : copies) {
    BOOST_TEST((contains(copy.box(), third) && accurate_to(copy.box(), 290)));
  }
}

BOOST_AUTO_TEST_CASE(the_working_precision_is_what_new_numbers_get) {
  for (Bits bits = 53; bits < 1200; bits += 7) {
    const PrecisionScope chosen(bits);
    const Bits granted = working_bits<Interval>();
    const PrecisionScope again(granted);
    BOOST_TEST((granted >= bits && mpfi_get_prec(raw(Interval())) == granted &&
                working_bits<Real>() == granted));
  }
}

BOOST_AUTO_TEST_CASE(pi_is_enclosed_whichever_precision_came_first) {
  for (const Bits bits : {12'000, 30'000, 12'000, 30'990}) {
    const PrecisionScope working(bits);
    const auto enclosure = pi<Interval>();
    const PrecisionScope finer(2 * bits);
    BOOST_TEST((contains(enclosure, enclose(pi<Real>())) &&
                width(enclosure) < Bound::power_of_two(5 - bits)),
               bits);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
