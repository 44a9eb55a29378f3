// The benchmark's dense solver, written with Arb, shares no code with the library.

#include <fmt/format.h>

#include <sstream>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(arb_tensor, Shell)

BOOST_AUTO_TEST_CASE(an_oblique_tensor_agrees_to_a_hundred_digits) {
  // At this radius each order gains 1.2 digits, so 92 of them leave less than 1e-105.
  const Finished rival = run("echo 30 -0.3 1 -5 | arb_rival tensor 105 92");
  BOOST_TEST_REQUIRE(rival.status == 0, rival.err);

  const Tensor ours =
      effective_tensor({Lattice::from_tau("0.3+1.1i"), Radius{"0.4"}, "30-0.3i", "1-5i"}, {100});
  std::istringstream words(rival.out);
  for (const Value* entry : ours.entries()) {
    Value theirs{{}, {}, "1e-103"};
    words >> theirs.re >> theirs.im;
    BOOST_TEST(consistent(*entry, theirs));
    BOOST_TEST(near(*entry, theirs.to_string(), "1e-99"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
