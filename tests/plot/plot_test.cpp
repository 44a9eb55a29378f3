#include <boost/property_tree/xml_parser.hpp>

#include <sstream>

#include "cylperm/plot/contour.hpp"
#include "cylperm/plot/svg.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(plot_plot)

BOOST_AUTO_TEST_CASE(ticks_are_round_and_cover_the_data) {
  const svg::Axis axis(-0.13, 0.78, 0, 100, svg::Axis::Fit::round_outward);
  std::string labels;
  for (const double tick : axis.ticks()) labels += axis.label(tick) + ' ';
  BOOST_TEST(labels == "−0.2 0.0 0.2 0.4 0.6 0.8 ");
}

BOOST_AUTO_TEST_CASE(odd_data_still_gives_well_formed_svg) {
  const double gap = std::numeric_limits<double>::quiet_NaN();
  for (const std::vector<PlotPoint>& points : std::vector<std::vector<PlotPoint>>{
           {}, {{1, 1}}, {{0, 5}, {1, 5}}, {{0, gap}, {1, 1e200}, {2, -1e-200}}}) {
    std::istringstream picture(to_svg({{"a <b> & c", "x", "y", {{"ε_xx", points}}}}));
    BOOST_TEST(!mentions(picture.str(), "nan"));
    boost::property_tree::ptree tree;
    read_xml(picture, tree);
    BOOST_TEST(tree.get<std::string>("svg.title") == "a <b> & c");
  }
}

BOOST_AUTO_TEST_CASE(the_outline_of_a_cone_is_one_circle) {
  std::vector<double> samples;
  for (int row = 0; row < 21; ++row) {
    for (int column = 0; column < 21; ++column) {
      samples.push_back(-std::hypot(row - 10, column - 10));
    }
  }
  const auto loops = outlines({samples, 21, 21}, -6.5);
  BOOST_TEST_REQUIRE(loops.size() == 1U);
  for (const PlotPoint& point : loops.front()) {
    BOOST_TEST(std::abs(std::hypot(point.x - 10, point.y - 10) - 6.5) < 0.03);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
