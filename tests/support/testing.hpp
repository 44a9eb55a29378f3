#pragma once

#include <boost/multiprecision/mpfr.hpp>
#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <random>
#include <tuple>

#include "cylperm/cylperm.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm::test {

/// The types that the templates are tested with: built in, of fixed precision,
/// and of run-time precision.
using RealTypes = std::tuple<double, mp::mpfr_float_50, Real>;

/// A fixture: new Reals and Intervals have 300 bits.
struct Precise {
  PrecisionScope scope{300};
};

/// Whether a and b agree to all but `lost` of T's bits, relative to max(1, |a|).
template <class T>
bool nearly_equal(const Complex<T>& a, const Complex<T>& b, Bits lost = 14) {
  return magnitude(a - b) <=
         std::max(magnitude(a), Bound(1)) * Bound::power_of_two(lost - working_bits<T>());
}

/// Whether the two values can be the same number, given their errors.
boost::test_tools::predicate_result consistent(const Value& a, const Value& b);
boost::test_tools::predicate_result consistent(const Symmetric<Value>& a,
                                               const Symmetric<Value>& b);
/// Whether the value lies within `tolerance` of a number from elsewhere.
boost::test_tools::predicate_result near(const Value& value, const Expression& expected,
                                         const std::string& tolerance);

boost::test_tools::predicate_result mentions(const std::string& text, const std::string& part);

/// The message of the Error that `action` throws; empty if it throws none.
template <class Error, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

/// Seeded random inputs, the same with every standard library.
class Draw {
 public:
  explicit Draw(unsigned seed) : engine_(seed) {}

  long integer(long least, long most) {
    return least + static_cast<long>(engine_() % static_cast<unsigned long>(most - least + 1));
  }
  /// With three decimals.
  std::string decimal(double least, double most);
  std::string complex(double size);
  /// Turned and scaled at random; its first period is its shortest vector.
  Lattice lattice();
  /// The same lattice in another basis.
  Lattice other_basis(const Lattice& lattice);
  /// Real, lossy, metallic, insulating or conducting cylinders, with a/ℓ up to `largest_h`.
  Composite composite(double largest_h);

 private:
  std::mt19937 engine_;
};

/// A count of random trials, times the variable CYLPERM_TEST_MULTIPLIER.
int multiplied(int count);

std::string describe(const Composite& composite);

}  // namespace cylperm::test
