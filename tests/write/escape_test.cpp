#include "cylperm/write/escape.hpp"

#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(write_escape)

BOOST_AUTO_TEST_CASE(text_stays_text) {
  BOOST_TEST(escape_xml("<a href=\"x\">&'\x01") == "&lt;a href=&quot;x&quot;&gt;&amp;&#39; ");
  BOOST_TEST(escape_csv("a,\"b\"") == "\"a,\"\"b\"\"\"");
  BOOST_TEST(escape_terminal("\x1b[2J\n\xFC") == " [2J ü");
  for (const std::string formula : {"=1+1", "@SUM(A1)", "-cmd|x", " +x"}) {
    BOOST_TEST(escape_spreadsheet(formula) == "'" + formula);
  }
}

BOOST_AUTO_TEST_CASE(numbers_stay_numbers) {
  BOOST_TEST(escape_spreadsheet("-1.5e-3") == "-1.5e-3");
  BOOST_TEST(escape_spreadsheet("-8+i") == "(-8+i)");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
