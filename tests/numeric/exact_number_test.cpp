#include "cylperm/numeric/exact_number.hpp"

#include <fmt/format.h>

#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(numeric_exact_number, Precise)

std::string formula(Draw& draw, int depth) {
  constexpr std::array leaves{"2",         "0.35",     "i",           "sqrt(3)",
                              "sqrt(-12)", "pi",       "exp(pi*i/3)", "exp(-5*pi*i/7)",
                              "cos(pi/6)", "tan(pi/3)"};
  constexpr std::array forms{"({}+{})", "({}-{})",  "({}*{})", "({}/{})",   "conj({})",
                             "abs({})", "imag({})", "({})^-2", "({})^(3/2)"};
  if (depth == 0) return leaves[draw.integer(0, leaves.size() - 1)];
  const std::string left = formula(draw, depth - 1);
  const std::string right = formula(draw, depth - 1);
  return fmt::format(fmt::runtime(forms[draw.integer(0, forms.size() - 1)]), left, right);
}

BOOST_AUTO_TEST_CASE(exact_values_lie_in_the_plain_enclosures) {
  Draw draw(34);
  int compared = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const Expression expression = formula(draw, 1 + trial % 3);
    const auto exact = exact_value(expression);
    // A variable, even an unused one, keeps the evaluation to intervals.
    Box plain;
    if (!exact || failure_of([&] { plain = enclose(expression, {{"x", {}}}); })) continue;
    BOOST_TEST(overlap(enclose(*exact), plain), expression.text());
    ++compared;
  }
  BOOST_TEST(compared > 250);
}

BOOST_AUTO_TEST_CASE(a_size_that_cancels_is_not_taken_for_another) {
  for (const auto& [fraction, cause] : {std::pair{"((1-1e-9000)-1)*1e9000", "is negative"},
                                        {"(1-1e-9000)-1", "is negative"},
                                        {"0.5+i*((1+1e-200)-1)", "is not real"},
                                        {"0.5+i*((1+1e-200*log(2))-1)", "is not real"},
                                        {"((1-1e-9000*log(2))-1)*1e9000", "cancel too finely"}}) {
    BOOST_TEST(mentions(message_of<InputError>([&, &f = fraction] {
                          effective_tensor({Lattice::square(), Fraction{f}, 2});
                        }),
                        cause));
  }
  BOOST_TEST(
      mentions(message_of<InputError>([] {
                 effective_tensor({{"1e-7000", "1e-7000i"}, Radius{"(1-1e-7001*log(2))-1"}, 2});
               }),
               "cancels too finely"));
  BOOST_TEST(contains(enclose(Expression("((1+1e-9000)-1)*1e9000")), Box{1, 0}));
}

BOOST_AUTO_TEST_CASE(an_imaginary_unit_binds_as_its_own_tool_has_it) {
  for (const auto& [text, value] : {std::pair{"2 I^2", "-2"},
                                    {"2I^2", "-2"},
                                    {"2j**2", "-4"},
                                    {"1/2 I", "0.5i"},
                                    {"2^3 I", "8i"},
                                    {"1/2j", "-0.5i"}}) {
    BOOST_TEST(exactly_zero(enclose(Expression(text)) - enclose(Expression(value))), text);
  }
  BOOST_TEST(Expression("1.5 - 2. I").is_literal());
  BOOST_TEST(mentions(message_of<InputError>([] { return Expression("2im^2"); }), "ambiguous"));
  BOOST_TEST(
      mentions(message_of<InputError>([] { return Expression("log(8,2)"); }), "one argument"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
