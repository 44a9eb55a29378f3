#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(numeric_decimal, Precise)

Value printed(const char* number, long place) {
  return to_value(enclose(Expression(number)), {place});
}

BOOST_AUTO_TEST_CASE(digits_are_rounded_to_nearest) {
  BOOST_TEST(printed("2/3-i/3", -4).to_string() == "0.6667-0.3333i");
  BOOST_TEST(printed("9.99996", -4).re == "10.0000");
  BOOST_TEST(printed("1e-20/3", -23).re == "3.33e-21");
  BOOST_TEST(printed("2e30/3", 27).re == "6.67e29");
}

BOOST_AUTO_TEST_CASE(what_cannot_be_told_from_zero_prints_as_zero_with_its_bound) {
  const Value value = to_value(widened(Box{1, 0}, Bound(1e-13)), {-10});
  BOOST_TEST(value.im == "0");
  BOOST_TEST(value.error == "1e-11");
  BOOST_TEST(printed("-1e-30", -10).re == "0");
}

BOOST_AUTO_TEST_CASE(the_error_reaches_every_corner_of_the_enclosure) {
  Draw draw(3);
  for (int trial = 0; trial < 500; ++trial) {
    const Box centre = exp(enclose(Expression(draw.complex(20))));
    const Interval reach = power_of_ten(draw.integer(-40, 2));
    const Value value = to_value(widened(centre, magnitude(reach)), {draw.integer(-30, 3)});
    for (const Box& corner :
         {Box{reach, reach}, Box{-reach, reach}, Box{reach, -reach}, Box{-reach, -reach}}) {
      BOOST_TEST(!certainly_less(enclose_decimal(value.error),
                                 abs(centre + corner - enclose_digits(value))));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
