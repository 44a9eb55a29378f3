#include "cylperm/numeric/strict_arithmetic.hpp"

#include <cfenv>

#include "tests/support/testing.hpp"

namespace cylperm::test {
// The fixture puts back the mode that a test sets.
BOOST_FIXTURE_TEST_SUITE(numeric_strict_arithmetic, detail::StrictArithmetic)

Tensor long_lossy_tensor() {
  return effective_tensor({Lattice::oblique(), Fraction{"0.7"}, "-30+2i"}, {.digits = 330});
}

BOOST_AUTO_TEST_CASE(a_scope_rounds_to_nearest_and_restores_the_callers_mode) {
  std::fesetround(FE_DOWNWARD);
  {
    const PrecisionScope scope(100);
    BOOST_TEST(std::fegetround() == FE_TONEAREST);
  }
  BOOST_TEST(std::fegetround() == FE_DOWNWARD);
}

BOOST_AUTO_TEST_CASE(the_callers_rounding_and_traps_change_no_digit_and_no_bound) {
  const Value expected = long_lossy_tensor().xx;
  for (const int mode : {FE_DOWNWARD, FE_UPWARD}) {
    std::fesetround(mode);
#ifdef __GLIBC__
    // As gfortran's -ffpe-trap does.
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    BOOST_TEST((long_lossy_tensor().xx == expected));
    BOOST_TEST(std::fegetround() == mode);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
