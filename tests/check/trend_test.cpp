#include "cylperm/check/study/trend.hpp"

#include <boost/test/unit_test.hpp>

#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_trend)

template <class Law>
TrendAnalysis planted(const std::vector<double>& counts, Law error) {
  std::vector<Level> levels;
  levels.reserve(counts.size());
  for (const double n : counts) levels.push_back({n, error(n), 1e-14});
  return analyse_trend(levels);
}

const std::vector<std::vector<double>>& ladders() {
  static const std::vector<std::vector<double>> counts{
      {10, 20, 40}, {8, 16, 32, 64, 128}, {10, 15, 25, 33, 70}, {15, 45, 135, 405}};
  return counts;
}

BOOST_AUTO_TEST_CASE(a_planted_order_is_found_on_any_ladder) {
  for (const auto& counts : ladders()) {
    for (const double order : {0.5, 1.0, 4.0 / 3, 2.0, 4.0}) {
      const TrendAnalysis pure =
          planted(counts, [&](double n) { return -0.3 * std::pow(n, -order); });
      BOOST_TEST(name_of(pure.trend) == "algebraic");
      BOOST_TEST(std::abs(pure.order.value() - order) < 1e-9);
      BOOST_TEST(std::abs(pure.limit.value().error) < 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(higher_terms_are_never_taken_for_a_bias) {
  Draw draw(13);
  for (int trial = 0; trial < 400; ++trial) {
    const auto order = static_cast<double>(draw.integer(1, 4));
    const auto next = static_cast<double>(draw.integer(-3, 10));
    const TrendAnalysis found = planted(
        ladders()[trial % 4], [&](double n) { return std::pow(n, -order) * (1 + next / n); });
    BOOST_TEST(name_of(found.trend) == "algebraic");
    BOOST_TEST(std::abs(found.order.value() - order) < 0.4);
  }
}

BOOST_AUTO_TEST_CASE(geometric_convergence_is_told_from_a_power) {
  for (const std::vector<double>& counts :
       {std::vector<double>{2, 4, 6, 8, 10}, {2, 4, 8, 16}, {3, 5, 9, 12, 14, 15}}) {
    const TrendAnalysis found = planted(counts, [](double n) { return std::pow(-2.5, -n); });
    BOOST_TEST(name_of(found.trend) == "geometric");
    BOOST_TEST(std::abs(found.factor.value() - 2.5) < 1e-9);
    BOOST_TEST(name_of(planted(counts, [](double n) { return std::pow(n, -6); }).trend) ==
               "algebraic");
  }
}

BOOST_AUTO_TEST_CASE(floors_of_each_kind) {
  const std::vector<double> counts{8, 16, 32, 64, 128, 256, 512};
  const auto fall = [](double n) { return std::pow(n, -4); };
  for (const TrendAnalysis& found :
       {planted(counts, [&](double n) { return fall(n) + 1e-8; }),
        planted(counts, [&](double n) { return std::max(fall(n), 1e-7); }),
        planted(counts, [&](double n) { return fall(n) + 3e-8 * std::cos(n); })}) {
    BOOST_TEST(name_of(found.trend) == "floor");
    BOOST_TEST(std::abs(found.order.value() - 4) < 0.3);
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_limit_is_found_with_its_bias) {
  for (const auto& counts : ladders()) {
    for (const std::complex<double> bias : {std::complex(0.2), {-3e-3}, {0.01, 0.02}}) {
      const TrendAnalysis found = planted(counts, [&](double n) { return bias + 0.5 / (n * n); });
      BOOST_TEST(name_of(found.trend) == "wrong value");
      BOOST_TEST(std::abs(found.limit.value().error - bias) < 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_bias_shows_before_it_dominates) {
  BOOST_TEST(name_of(planted({8, 16, 32, 64}, [](double n) { return 1e-4 + 1 / (n * n); }).trend) ==
             "wrong value");
}

// As a pixel grid does, whose disc has a slightly different area at each level.
BOOST_AUTO_TEST_CASE(scattered_errors_get_no_diagnosis) {
  Draw draw(7);
  long misjudged = 0;
  long scattered = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const Trend trend = planted({16, 32, 64, 128, 256}, [&](double n) {
                          return static_cast<double>(draw.integer(-999, 999)) / 1000 / n;
                        }).trend;
    misjudged += trend == Trend::wrong_value || trend == Trend::floor ? 1 : 0;
    scattered += trend == Trend::scattered ? 1 : 0;
  }
  BOOST_TEST_MESSAGE(misjudged << " misjudged, and " << scattered << " scattered");
  BOOST_TEST(misjudged <= 10);
  BOOST_TEST(scattered >= 850);
}

BOOST_AUTO_TEST_CASE(levels_within_the_digits_written_do_not_spoil_the_order) {
  const std::vector<Level> levels{
      {4, 1e-2, 5e-7}, {8, 1e-3, 5e-7}, {16, 1e-4, 5e-7}, {32, 4e-7, 5e-7}, {64, 4e-7, 5e-7}};
  BOOST_TEST(name_of(analyse_trend(levels).trend) == "algebraic");
  BOOST_TEST(std::abs(analyse_trend(levels).order.value() - std::log2(10)) < 1e-9);
}

BOOST_AUTO_TEST_CASE(a_law_shows_through_short_digits_and_changing_signs) {
  std::vector<Level> rounded;
  for (int count = 40; count <= 480; count += 40) {
    const double n = count;
    rounded.push_back({n, std::round(7e5 / (n * n) + 0.3) * 1e-5 - 0.3e-5, 0.5e-5});
  }
  for (const TrendAnalysis& found : {analyse_trend(rounded), planted({8, 16, 32, 64}, [](double n) {
                                       return std::pow(-4, -std::log2(n));
                                     })}) {
    BOOST_TEST(name_of(found.trend) == "algebraic");
    BOOST_TEST(std::abs(found.order.value() - 2) < 0.05);
  }
}

BOOST_AUTO_TEST_CASE(a_fall_does_not_excuse_what_follows_it) {
  const std::vector<double> counts{8, 16, 32, 64, 128};
  for (const double last : {4e-7, -3e-5, 1e-3}) {
    BOOST_TEST(name_of(planted(counts, [&](double n) {
                         return n < 100 ? std::pow(n, -4) : last;
                       }).trend) == "diverging");
  }
  // A wild first level, and then scatter about a bias.
  BOOST_TEST(!shows_convergence(
      planted(counts, [](double n) { return n < 10 ? 3 : 0.01 + 0.002 * std::cos(n); })));
  BOOST_TEST(!shows_convergence(planted(counts, [](double n) { return 0.01 + 0.2 / n; })));
}

BOOST_AUTO_TEST_CASE(a_bias_is_caught_or_owned_up_to) {
  for (const auto& counts : ladders()) {
    for (const double share : {-5.0, -1.1, -0.5, -0.1, 0.03, 0.3, 1.0, 5.0}) {
      const auto law = [](double n) { return (1 + 3 / n) / n; };
      const double bias = share * law(counts.back());
      const TrendAnalysis found = planted(counts, [&](double n) { return bias + law(n); });
      BOOST_TEST(found.hidden_bias >= std::abs(bias), share);
      BOOST_TEST(found.hidden_bias < 8 * (law(counts.back()) + std::abs(bias)), share);
      BOOST_TEST((std::abs(share) < 1 || !shows_convergence(found)), share);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
