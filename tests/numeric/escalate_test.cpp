#include "cylperm/numeric/escalate.hpp"

#include "cylperm/numeric/rounder.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {

BOOST_FIXTURE_TEST_SUITE(numeric_escalate, Precise)

BOOST_AUTO_TEST_CASE(work_that_gains_nothing_ends) {
  for (const Box& stuck : {widened(Box{1, 0}, Bound(1e-4)), widened(Box(), Bound::infinity())}) {
    int attempts = 0;
    const auto attempt = [&](Bits /*goal*/) {
      ++attempts;
      Rounder rounder(10);
      return Attempt<Value>{rounder.round(stuck, Bound(1)), rounder.missing()};
    };
    BOOST_TEST(mentions(message_of<Unreachable>([&] { escalate(10, attempt); }), "does not fall"));
    BOOST_TEST(attempts == 3);
  }
}

BOOST_AUTO_TEST_CASE(a_tiny_value_is_followed_down) {
  const Value value = escalate(5, [](Bits goal) {
    const Box box = widened(Box{enclose(1e-200), 0}, Bound::power_of_two(-goal));
    Rounder rounder(5);
    return Attempt<Value>{rounder.round(box, magnitude(box)), rounder.missing()};
  });
  BOOST_TEST(near(value, "1e-200", "1e-204"));
}

BOOST_AUTO_TEST_CASE(the_gate_admits_at_most_one_unit) {
  for (const char* error : {"0", "9e-4", "1e-3", "1e-100"}) {
    BOOST_TEST(is_within_a_unit(error, {-3}));
  }
  for (const char* error : {"2e-3", "1e2", "inf", "", "1e", "12e-9"}) {
    BOOST_TEST(!is_within_a_unit(error, {-3}), error);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
