// Wherever a command calls its digits proven, they must be those of a much finer run: the digits
// themselves, whatever the error beside them says.

#include <fmt/format.h>

#include "cylperm/read/text/written_number.hpp"
#include "cylperm/write/standing.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_digits, Shell)

using Json = nlohmann::json;

void require_same_digits(const Json& coarse, const Json& fine, long digits) {
  const auto place_of = [](const Json& text) { return describe_decimal(text).last_place; };
  long zero_place = -digits;
  for (const Json& value : coarse) {
    for (const char* part : {"re", "im"}) {
      if (value.at(part) != "0") zero_place = std::max(zero_place, place_of(value.at(part)));
    }
  }
  for (const auto& member : coarse.items()) {
    for (const char* part : {"re", "im"}) {
      const Json& text = member.value().at(part);
      BOOST_TEST(near({text, "0", "0"}, fine.at(member.key()).at(part).get<std::string>(),
                      fmt::format("1e{}", text == "0" ? zero_place : place_of(text))),
                 member.key());
    }
  }
}

void require_right_digits(const Shell& shell, const std::string& command, long digits,
                          const std::string& list = {}) {
  BOOST_TEST_INFO_SCOPE(command << " --digits " << digits);
  const auto at = [&](long count) {
    return shell.run(fmt::format("cylperm {} --digits {} --format json", command, count)).json();
  };
  const Json coarse = at(digits);
  // The paper's model has no proof for strong metals, and says so.
  if (coarse.at("proven") == false) {
    BOOST_TEST(mentions(command, "paper"));
    return;
  }
  const Json fine = at(digits + 20);
  if (list.empty()) return require_same_digits(coarse.at("values"), fine.at("values"), digits);
  BOOST_TEST_REQUIRE(coarse.at(list).size() == fine.at(list).size());
  for (std::size_t row = 0; row < fine.at(list).size(); ++row) {
    require_same_digits(coarse.at(list)[row].at("values"), fine.at(list)[row].at("values"), digits);
  }
}

BOOST_AUTO_TEST_CASE(every_command_at_random) {
  Draw draw(33);
  for (int trial = 0; trial < 14; ++trial) {
    const Composite composite = draw.composite(0.46);
    const std::string radius = composite.geometry().size_value().text();
    const std::string lattice = fmt::format("--periods '{}' '{}'", composite.lattice.period1.text(),
                                            composite.lattice.period2.text());
    const std::string geometry = fmt::format("{} --radius '{}'", lattice, radius);
    const std::string whole = fmt::format("{} --eps-in '{}' --eps-ex '{}'", geometry,
                                          composite.eps_in.text(), composite.eps_ex.text());
    const char* model = trial % 2 == 0 ? "exact" : "paper";
    const long digits = draw.integer(1, 16);
    require_right_digits(*this, "sums " + lattice, digits);
    require_right_digits(*this, "series --order 12 " + lattice, digits, "numeric_terms");
    require_right_digits(*this, fmt::format("tensor {} --model {}", whole, model), digits);
    require_right_digits(*this, fmt::format("converge {} --model {}", whole, model), digits);
    require_right_digits(*this, fmt::format("sweep {} --eps-in 2:42+8i:41", geometry), digits,
                         "rows");
    require_right_digits(
        *this,
        fmt::format("field {} --at '{}' --at '{}*exp({}i)'", whole, draw.complex(4), radius, trial),
        digits, "points");
    if (trial % 3 == 0) require_right_digits(*this, "resonances --count 2 " + geometry, digits);
  }
}

BOOST_AUTO_TEST_CASE(converge_ends_with_the_infinite_system) {
  require_right_digits(
      *this, "converge --lattice square --fraction 0.5 --eps-in 1.0002 --model paper", 11);
  require_right_digits(
      *this, "converge --lattice triangular --fraction 0.0177 --eps-in inf --eps-ex 9", 12);
}

BOOST_AUTO_TEST_CASE(the_gate_reads_the_digits_and_not_the_flag) {
  const auto standing = [](const Value& value) {
    return standing_of({"test", {}, 3, true, {{"x", value}}});
  };
  BOOST_TEST((standing({"-1.250", "0", "8e-4"}) == Standing::proven));
  BOOST_TEST((standing({"-1.250", "0", "2e-3"}) == Standing::approximate));
  BOOST_TEST((standing({"0", "0", "2e-3"}) == Standing::approximate));
}

BOOST_AUTO_TEST_CASE(a_symmetry_is_established_refuted_or_said_to_be_assumed) {
  const auto poles = [&](const std::string& lattice) {
    return run("cylperm resonances --fraction 0.5 --count 1 --digits 6 " + lattice);
  };
  for (const char* lattice : {"--tau 7+i", "--periods 2+i 1+3i", "--tau '(3+sqrt(3)*i)/6'",
                              "--periods 'exp(pi*i/7)' 'exp(10*pi*i/21)'"}) {
    BOOST_TEST(poles(lattice).out.ends_with("6 digits, proven.\n"), lattice);
  }
  const Finished skewed = poles("--tau 1e-3000+i");
  BOOST_TEST((skewed.status == 3 && mentions(skewed.err, "is not square")));
  const Finished doubtful = poles("--tau '1e-3000*log(2)+i' --format json");
  BOOST_TEST((doubtful.json().at("proven") == false && mentions(doubtful.err, "assumed")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
