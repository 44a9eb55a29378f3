// How often correct solvers on pixel grids pass, and how often they do once they are biased.
// data/pixel_studies.py wrote their studies.

#include "cylperm/checking.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_pixel_studies)

std::vector<Study> pixel_studies() {
  CaseTable table = read_table_file(source_path("tests/check/data/pixel_studies.csv"),
                                    {.defaults = {{"lattice", "square"}}, .labels = {"n"}});
  return check(std::move(table), {.study = StudyOptions{"n"}}, {1}).studies;
}

BOOST_AUTO_TEST_CASE(right_solvers_pass_and_biased_ones_do_not) {
  const std::vector<Study> studies = pixel_studies();
  BOOST_TEST_REQUIRE(studies.size() == 600U);
  const auto passed = std::ranges::count_if(studies, &std::string::empty, &Study::fault);
  BOOST_TEST_MESSAGE(passed << " of 600 pass");
  BOOST_TEST(passed >= 570);

  for (const double share : {1.0, 0.3, 0.1}) {
    long passing = 0;
    long understated = 0;
    for (const Study& study : studies) {
      for (const double sign : {1, -1}) {
        std::vector<Level> levels;
        std::ranges::transform(study.steps, std::back_inserter(levels), &Study::Step::point);
        double bias = 0;
        for (const Level& level : levels) bias = std::max(bias, share * std::abs(level.error));
        for (Level& level : levels) level.error += sign * bias;
        const TrendAnalysis found = analyse_trend(levels);
        passing += shows_convergence(found) ? 1 : 0;
        understated += found.hidden_bias < bias ? 1 : 0;
      }
    }
    BOOST_TEST_MESSAGE("biased by " << share << " of the worst error, " << passing
                                    << " of 1200 pass and " << understated << " understate it");
    BOOST_TEST(understated <= 36);
    BOOST_TEST((share < 1 || passing <= 36));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
