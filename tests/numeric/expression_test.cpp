#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(numeric_expression, Precise)

std::string refusal(const std::string& text) {
  return message_of<InputError>([&] { enclose(Expression(text)); });
}

BOOST_AUTO_TEST_CASE(every_notation_gives_the_same_number) {
  const Box expected{Interval(3) / 10, Interval(-11) / 10};
  for (const char* text :
       {"0.3-1.1i", "0.3 - 1.1im", "(0.3-1.1j)", "3*^-1 - 1.1*I", ".3+-1.1i", "0.3−1.1i",
        "(0.3D+00,-0.11d1)", "3/10-11*i/10", "-(1.1i-0.3)", "conj(0.3+1.1i)"}) {
    BOOST_TEST_INFO(text);
    const Box value = enclose(Expression(text));
    BOOST_TEST((overlap(value, expected) && accurate_to(value, 295)));
  }
}

BOOST_AUTO_TEST_CASE(identities_hold_to_the_working_precision) {
  for (const auto& [left, right] : {std::pair{"exp(pi*i/3)", "(1+sqrt(-3))/2"},
                                    {"-2^2", "-4"},
                                    {"2^3^2", "512"},
                                    {"2^-1", "0.5"},
                                    {"1-2-3", "-4"},
                                    {"8/2/2", "2"},
                                    {"log(-1)", "pi*i"},
                                    {"tan(pi/4)", "1"},
                                    {"sin(2+i)^2+cos(2+i)^2", "1"},
                                    {"i^i", "exp(-pi/2)"},
                                    {"abs(3-4i)", "5"},
                                    {"(1+1e-200)-1", "1e-200"},
                                    {"sqrt(-3-4i)", "1-2i"}}) {
    BOOST_TEST_INFO(left);
    const Box value = enclose(Expression(left));
    BOOST_TEST((overlap(value, enclose(Expression(right))) && accurate_to(value, 295)));
  }
}

BOOST_AUTO_TEST_CASE(unreadable_text_is_refused_with_its_cause) {
  BOOST_TEST(mentions(refusal(""), "empty"));
  BOOST_TEST(mentions(refusal("1.2.3"), "character 4"));
  BOOST_TEST(mentions(refusal("2*(3"), "ends too early"));
  BOOST_TEST(mentions(refusal("nan"), "unknown name"));
  BOOST_TEST(mentions(refusal("0,5"), "unexpected"));
  BOOST_TEST(mentions(refusal("1/(1/3-1/3)"), "divides by zero"));
  BOOST_TEST(mentions(refusal("log(0)"), "logarithm of zero"));
  BOOST_TEST(mentions(refusal("inf-inf"), "stand alone"));
}

BOOST_AUTO_TEST_CASE(an_exponent_may_cancel) {
  BOOST_TEST(overlap(enclose(Expression("exp((1e100+1)-1e100)")), enclose(Expression("exp(1)"))));
}

BOOST_AUTO_TEST_CASE(limits_are_named) {
  for (const std::string& text : std::vector<std::string>{
           "9^9^9^9", "1e-99999999999999", "1e10001", "exp(1e9999i)", std::string(50'000, '('),
           std::string(500, '(') + "1", std::string(500, '-') + "1"}) {
    BOOST_TEST(mentions(refusal(text), "limit"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
