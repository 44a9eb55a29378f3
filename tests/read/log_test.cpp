#include <boost/test/unit_test.hpp>

#include "tests/support/rows.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(read_log)

ReadOptions as_log() { return {.purpose = ReadOptions::Purpose::program_output}; }

BOOST_AUTO_TEST_CASE(what_programs_print_for_a_terminal) {
  for (const char* text :
       {"k_eff =\n\n    2.5\n\n", "{'k_eff': 2.5}", "k_eff\n_____\n\n2.5\n",
        "12:30:01 INFO: final k_eff = 2.5 (14 steps)\n", "{\"mesh\": 40}\nk_eff: 2.5\n",
        "step 3: error = 1e-3, k_eff = 2.5\n", "exact k_eff = 2.4, computed k_eff = 2.5\n",
        "Computing k_eff: please wait\nk_eff 2.5\n",
        "S2 solver\nThe effective conductivity is 2.5.\n", "n = 10: k_eff -> 2.5\n",
        "1 0.1\n2 0.01\nk_eff = 2.5\n"}) {
    BOOST_TEST(rows_in(text, as_log()) == "eps_xx=2.5", text);
  }
  for (const char* text : {"Solving...\n1 2\n3 4\n", "     [,1] [,2]\n[1,]  1  2\n[2,]  3  4\n",
                           "mu = 1\nThe tensor is\n[[1 2]\n [3 4]]\ndone in 3 s\n"}) {
    BOOST_TEST(rows_in(text, as_log()) == "eps_xx=1 eps_xy=2 eps_yx=3 eps_yy=4", text);
  }
}

BOOST_AUTO_TEST_CASE(what_a_log_says_in_passing_is_no_result_and_parts_no_row) {
  const std::string log =
      "host: sigma = 0.5, mu = 1\ncutoff radius = 2\nradius = 0.3\nk_xx = 2.5\nrod: mu = 1\nradius "
      "= 0.3\nt1 = 0.02\nk_yy = 2.6\n";
  BOOST_TEST(rows_in(log, as_log()) == "radius=0.3 eps_xx=2.5 eps_yy=2.6");
  BOOST_TEST(mentions(warnings_in(log, as_log()), "--column sigma=sigma"));
  BOOST_TEST(!mentions(warnings_in(log, as_log()), "mu"));
  BOOST_TEST(rows_in("S2 = 3.15\nsigma = 0.5\n", as_log()) == "S2=3.15 sigma=0.5");
  BOOST_TEST(mentions(
      message_of<InputError>([] { rows_in("mu = 1\nReference: k_eff = 2.5\n", as_log()); }),
      "no column of results"));
}

BOOST_AUTO_TEST_CASE(no_result_in_a_log_is_lost) {
  BOOST_TEST(rows_in("k_xx = 2.5\nk_yy = failed\n", as_log()) == "eps_xx=2.5 fault");
  BOOST_TEST(rows_in("k_xx = 2.5\nlast k_yy = diverged\n", as_log()) == "eps_xx=2.5 fault");
  BOOST_TEST(mentions(warnings_in("Maxwell Garnett k_eff = 2.5\n", as_log()), "by its last part"));
  BOOST_TEST(rows_in("vf = 0.1\nk_eff = 2\nvf = 0.2\nk_eff = 3\n", as_log()) ==
             "fraction=0.1 eps_xx=2; fraction=0.2 eps_xx=3");
  BOOST_TEST(
      mentions(warnings_in("vf k_xx\n0.1 2.5\nk_yy = 9\n", as_log()), "\"k_yy\" outside the rows"));
}

BOOST_AUTO_TEST_CASE(a_damaged_row_is_no_part_of_the_log) {
  const auto rows_after = [](const std::string& lines) {
    return read_table(lines, as_log()).rows.size();
  };
  for (const std::string line : {"0.2,7,err", "0.2,7", "0.2"}) {
    BOOST_TEST(rows_after("vf,k_f,k_eff\n0.1,7,3\n" + line) == 2U, line);
  }
  for (const std::string line : {"0.2 7 err", "0.2 7"}) {
    BOOST_TEST(rows_after("vf k_f k_eff\n0.1 7 3\n" + line + "\ndone\n") == 2U, line);
  }
  for (const std::string line : {"3 iterations", "done in 3 s", "ok, all solved, 3 s"}) {
    BOOST_TEST(
        rows_after("vf k_eff\n0.1 3\n" + line) + rows_after("vf,k_eff\n0.1,3\n" + line) == 2U,
        line);
  }
}

BOOST_AUTO_TEST_CASE(a_factor_is_never_dropped) {
  BOOST_TEST(rows_in("k_eff = 2.5 x 10^3\n", as_log()) == "eps_xx=2.5e3");
  for (const char* text :
       {"k_eff = 2.5 (x1000)\n", "k_eff = 2.5 [1e-3 W/mK]\n", "k_eff = 2.5 times 10\n"}) {
    BOOST_TEST(rows_in(text, as_log()).ends_with("fault"), text);
  }
  BOOST_TEST(rows_in("vf,k_eff (x 10^3)\n0.1,2.5\n") == "fraction=0.1");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
