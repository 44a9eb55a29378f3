#include <complex>

#include "cylperm/multiprecision.hpp"
#include "cylperm/templates.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(numeric_exact_text)

std::string text_of(const Expression& number) { return number.text(); }

BOOST_AUTO_TEST_CASE(every_kind_of_number_keeps_its_exact_value) {
  BOOST_TEST(text_of(0) == "0");
  BOOST_TEST(text_of(std::numeric_limits<unsigned long>::max()) == "18446744073709551615");
  BOOST_TEST(text_of(0.1) == "0.1000000000000000055511151231257827021181583404541015625");
  BOOST_TEST(text_of(-0x1p-10F) == "-0.0009765625");
  BOOST_TEST(text_of(0x1p70) == "1180591620717411303424");
  BOOST_TEST(text_of(std::complex(2.5, -0.25)) == "2.5-0.25i");
  BOOST_TEST(text_of(mp::mpz_int(1) << 70) == "1180591620717411303424");
  BOOST_TEST(text_of(mp::mpq_rational(2) / -6) == "-1/3");
  BOOST_TEST(text_of(mp::mpf_float_50(0.375)) == "0.375");
  BOOST_TEST(Expression(std::numeric_limits<double>::infinity()).is_infinite());

  const PrecisionScope scope(300);
  BOOST_TEST(overlap(enclose(Expression(Complex<mp::mpq_rational>{1, {-2, 3}})),
                     enclose(Expression("1-2i/3"))));
}

BOOST_AUTO_TEST_CASE(a_number_may_have_more_digits_than_a_text) {
  const PrecisionScope scope(bits_for_digits(12'000));
  const Real third = Real(1) / 3;
  BOOST_TEST(exactly_zero(enclose(Expression(third)).re - enclose(third)));
}

BOOST_AUTO_TEST_CASE(what_is_no_number_is_refused) {
  static_assert(!std::convertible_to<std::nullptr_t, Expression> &&
                !std::convertible_to<bool, Expression>);
  BOOST_TEST(mentions(message_of<InputError>([] { text_of(std::nan("")); }), "NaN"));
  BOOST_TEST(mentions(message_of<InputError>([] { text_of(static_cast<const char*>(nullptr)); }),
                      "null pointer"));
  BOOST_TEST(mentions(message_of<InputError>([] {
                        dense_tensor<double>({Lattice::square(), Fraction{0.5}, 2}, 0);
                      }),
                      "the truncation is 0"));
}

BOOST_AUTO_TEST_CASE(results_come_as_numbers_and_intervals) {
  // Keller's identity: holes and perfect conductors are reciprocal.
  const Tensor holes = effective_tensor({Lattice::square(), Fraction{"0.5"}, 0}, {60});
  const Tensor metal = effective_tensor({Lattice::square(), Fraction{0.5}, "inf"}, {60});
  const Box product = to_intervals(holes).xx * to_intervals(metal).yy;
  BOOST_TEST((contains(product, Box{1, 0}) && width(product) < Bound(1e-58)));

  using Float = mp::mpfr_float_100;
  BOOST_TEST(abs(to_numbers<Float>(holes).xx.re * to_numbers<Float>(metal).yy.re - 1) < 1e-59);

  Tensor estimate = holes;
  estimate.proven = false;
  BOOST_CHECK_THROW(to_intervals(estimate), Unreachable);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
