// An option that a message advises works in the command that advised it.

#include <boost/test/unit_test.hpp>

#include <regex>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_advice, Shell)

BOOST_AUTO_TEST_CASE(advice_about_a_list_of_cylinders_can_be_followed_in_every_command) {
  write("cases.csv", "k_f\n2\n");
  write("results.csv", "k_f,k_eff\n1,1.000\n");
  const std::regex advice(R"(--[a-z-]*(columns x,y,radius|label 'my id'|column THEIRS=y))");
  for (const std::string command :
       {"tensor --eps-in 2", "converge --eps-in 2", "field --eps-in 2 --at 0",
        "resonances --count 1", "sweep --eps-in 2:3:2", "sweep --cases cases.csv",
        "check results.csv", "check --eps-in 1 --each 'echo k_eff = 1.000'"}) {
    for (const char* list :
         {"0.1 0.1 0.2\n", "my id,x,y,radius\n7,0.1,0.1,0.2\n", "x,THEIRS,radius\n0.1,0.1,0.2\n"}) {
      write("list", list);
      const std::string call =
          "cylperm " + command + " --lattice square --digits 4 --cylinders list ";
      const std::string complaint = run(call).err;
      std::smatch option;
      BOOST_TEST_REQUIRE(std::regex_search(complaint, option, advice), call << complaint);
      const Finished followed = run(call + option.str());
      BOOST_TEST((followed.status == 0 && followed.err.empty()),
                 call << option.str() << followed.err);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
