#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_failures, Shell)

BOOST_AUTO_TEST_CASE(each_refusal_has_its_status_and_names_its_cause) {
  for (const auto& [arguments, status, cause] :
       std::vector<std::tuple<std::string, int, std::string>>{
           {"", 2, "no command"},
           {"tensr", 2, "is not a command"},
           {"sums --tau i --colour red", 2, "--colour"},
           {"sums", 2, "lattice is missing"},
           {"sums --tau i --tau 2i", 2, "more than once"},
           {"sums --tau i --lattice square", 2, "not both"},
           {"sums --lattice cubic", 2, "square, triangular"},
           {"sums --periods 1 2", 2, "collinear"},
           {"sums --tau 'exp(pi*i)'", 2, "collinear"},
           {"sums --tau i --digits 0", 2, "allowed range"},
           {"sums --tau i --digits 1.5", 2, "whole number"},
           {"sums --tau i --format xml", 2, "text, json, csv"},
           {"sums --tau i --digits 99999999999", 3, "limit of 1000000"},
           {"sums --tau i --digits 999999999999999999999999", 3, "limit"},
           {"tensor --tau i --radius 0.6 --eps-in 2", 2, "below 0.5"},
           {"tensor --tau i --radius 0.5 --eps-in 2", 2, "touch"},
           {"tensor --tau i --radius 0.3 --eps-in 2x", 2, "eps_in: cannot read \"2x\""},
           {"tensor --tau i --radius 0.3 --eps-in 2 --eps-ex inf", 2, "finite"},
           {"tensor --tau i --radius 0.3 --eps-in 2 --order 8", 2, "paper's model"},
           {"tensor --tau i --radius 0.3 --eps-in -1", 3, "accumulate"},
           {"tensor --tau i --radius '(1-1e-40)/2' --eps-in 2", 3, "limit of 1e-12"},
           {"tensor --tau i --radius '(1-1e-9)/2' --eps-in inf --digits 1000", 3, "within reach"},
           {"tensor --tau i --fraction 0.7 --eps-in -1+1e-30", 3, "Krylov"},
           {"tensor --tau i --radius 0.499999 --eps-in -3", 3, "add some loss"},
           {"sweep --tau i --fraction 0.1:0.5 --eps-in 2", 2, "FIRST:LAST:COUNT"},
           {"field --tau i --radius 0.3 --eps-in 2", 2, "--at"},
           {"verify nothing", 2, "unknown group"},
           {"check absent.csv", 2, "cannot read absent.csv"}}) {
    BOOST_TEST_INFO_SCOPE(arguments);
    const Finished result = run("cylperm " + arguments);
    BOOST_TEST((result.status == status && result.out.empty()), result.status);
    BOOST_TEST(mentions(result.err, cause));
  }
}

BOOST_AUTO_TEST_CASE(a_full_disk_or_a_closed_pipe_is_an_error) {
  const Finished full = run("cylperm sums --tau i > /dev/full");
  BOOST_TEST((full.status == 2 && mentions(full.err, "No space left")));
  BOOST_TEST(run("{ cylperm sums --tau 0.3+i --max-k 3000 --digits 100; echo $? > status; } | "
                 "true; cat status")
                 .out == "2\n");
}

BOOST_AUTO_TEST_CASE(a_write_that_runs_out_of_room_leaves_no_half) {
  write("plot.svg", "whole");
  BOOST_TEST(
      run("ulimit -f 1; cylperm converge --tau i --radius 0.3 --eps-in 2 --plot plot.svg").status ==
      2);
  BOOST_TEST(read("plot.svg") == "whole");
  BOOST_TEST(run("ulimit -f 1; cylperm sums --tau i --max-k 100 > table.txt").status == 2);
  BOOST_TEST(read("table.txt").empty());
  BOOST_TEST(run("ls -A | grep -c tmp").out == "0\n");
}

// The checked program sends the signal, so that it surely arrives while cylperm is at work.
BOOST_AUTO_TEST_CASE(ctrl_c_stops_everything_and_replaces_nothing) {
  write("cases.csv", "lattice\nsquare\n");
  write("out.xml", "whole");
  const Finished result =
      run("cylperm check cases.csv --junit out.xml --run 'kill -INT $PPID; sleep 600'");
  BOOST_TEST((result.status == 130 && result.out.empty() && read("out.xml") == "whole"));
}

BOOST_AUTO_TEST_CASE(the_locale_changes_nothing_and_a_pipe_gets_no_progress) {
  const std::string command =
      " cylperm sweep --tau 0.3+1.1I --fraction 0.1:0.5:3 --eps-in 2.5 --format csv";
  const Finished plain = run("LC_ALL=C" + command);
  BOOST_TEST((plain.status == 0 && plain.err.empty()));
  // Turkish has a decimal comma, and its own capital of i.
  const std::string turkish = "LOCPATH=. LC_ALL=tr_TR";
  BOOST_TEST_REQUIRE(
      run("localedef -i tr_TR -f ISO-8859-9 ./tr_TR; " + turkish + " locale decimal_point").out ==
      ",\n");
  BOOST_TEST(run(turkish + command).out == plain.out);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
