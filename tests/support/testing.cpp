#include "tests/support/testing.hpp"

#include <fmt/format.h>

#include <cmath>

namespace cylperm::test {

using boost::test_tools::predicate_result;

predicate_result consistent(const Value& a, const Value& b) {
  const PrecisionScope scope(bits_for_digits(
      static_cast<long>(a.re.size() + a.im.size() + b.re.size() + b.im.size()) + 100));
  predicate_result result(!certainly_less(enclose_decimal(a.error) + enclose_decimal(b.error),
                                          abs(enclose_digits(a) - enclose_digits(b))));
  result.message() << a.to_string() << " ± " << a.error << " against " << b.to_string() << " ± "
                   << b.error;
  return result;
}

predicate_result consistent(const Symmetric<Value>& a, const Symmetric<Value>& b) {
  for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}}) {
    if (predicate_result result = consistent(a(i, j), b(i, j)); !result) return result;
  }
  return consistent(a.yy, b.yy);
}

predicate_result near(const Value& value, const Expression& expected,
                      const std::string& tolerance) {
  const PrecisionScope scope(4000);
  predicate_result result(
      !certainly_less(enclose_decimal(tolerance), abs(enclose_digits(value) - enclose(expected))));
  result.message() << value.to_string() << " against " << expected.text();
  return result;
}

predicate_result mentions(const std::string& text, const std::string& part) {
  predicate_result result(text.find(part) != std::string::npos);
  result.message() << "no \"" << part << "\" in: " << text.substr(0, 2000);
  return result;
}

std::string Draw::decimal(double least, double most) {
  return fmt::format(
      "{:.3f}",
      static_cast<double>(integer(std::lround(1000 * least), std::lround(1000 * most))) / 1000);
}

std::string Draw::complex(double size) {
  const std::string re = decimal(-size, size);
  return fmt::format("({}+{}i)", re, decimal(-size, size));
}

Lattice Draw::lattice() {
  const std::string length = decimal(0.2, 5);
  const std::string first = fmt::format("{}*exp({}i)", length, decimal(-3, 3));
  const std::string shear = decimal(-0.5, 0.5);
  return {first, fmt::format("{}*({}+{}i)", first, shear, decimal(1, 2.5))};
}

Lattice Draw::other_basis(const Lattice& lattice) {
  const long m = integer(-9, 9);
  const long n = integer(-9, 9);
  const auto combination = [&](long a, long b) {
    return fmt::format("({})*({})+({})*({})", a, lattice.period1.text(), b, lattice.period2.text());
  };
  const Lattice other{combination(1, m), combination(n, 1 + m * n)};
  return integer(0, 1) == 0 ? other : Lattice{other.period2, other.period1};
}

Composite Draw::composite(double largest_h) {
  const Lattice periods = lattice();
  const Radius radius{fmt::format("{}*abs({})", decimal(0.02, largest_h), periods.period1.text())};
  switch (integer(0, 6)) {
    case 0:
      return {periods, radius, "inf", complex(3)};
    case 1:
      return {periods, radius, "0", decimal(0.5, 3)};
    case 2:
      return {periods, radius, decimal(-9, -0.1) + "+0.01i"};
    case 3:
      return {periods, radius, decimal(-9, -1.3)};
    case 4:
      return {periods, radius, decimal(1, 9) + "e4"};
    default:
      return {periods, radius, complex(30), complex(5)};
  }
}

int multiplied(int count) {
  const char* factor = std::getenv("CYLPERM_TEST_MULTIPLIER");
  return factor == nullptr ? count : static_cast<int>(std::ceil(count * std::stod(factor)));
}

std::string describe(const Composite& composite) {
  return fmt::format("{}, {} in {}", composite.geometry().key(), composite.eps_in.text(),
                     composite.eps_ex.text());
}

}  // namespace cylperm::test
