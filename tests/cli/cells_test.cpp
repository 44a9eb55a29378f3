#include <fmt/format.h>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_cells, Shell)

BOOST_AUTO_TEST_CASE(an_option_supplies_a_missing_column_and_an_empty_cell_means_none) {
  write("full.csv",
        "x,y,radius,eps_in,eps_shell,core_ratio,resistance\n0,0,0.2,5,2,0.5,0.1\n0.5,0.4,0.2,5,,,0."
        "1\n");
  write("short.txt", "# fibres\nX;Y;k_coating\n0;0;2\n0,5;0,4;\n");
  const std::string command = "cylperm tensor --lattice square --digits 10 --cylinders ";
  const Finished full = run(command + "full.csv");
  BOOST_TEST((full.status == 0 &&
              full.out == run(command +
                              "short.txt --radius 0.2 --eps-in 5 --core-ratio 0.5 --resistance 0.1")
                              .out));
  BOOST_TEST(mentions(run(command + "full.csv --eps-in 7").err, "overrules eps_in"));
}

BOOST_AUTO_TEST_CASE(bad_cells_are_refused_by_row_and_cause) {
  for (const auto& [file, cause] :
       {std::pair{"x,y,radius\n0.1,0,0.2\n0.5,0.5,0.1\n0.8,0,0.2\n",
                  "row 1 (line 2) and row 3 (line 4) overlap by 0.1"},
        {"x,y,radius\n0,0,0.2\n0.5,,0.1\n", "line 3"},
        {"x,y,radius\n0,0,0.2\n0.5,0,-0.1\n", "row 2 (line 3): its size"},
        {"x,y,radius,eps_ex\n0,0,0.2,2\n", "no single cylinder"},
        {"a,b,radius\n0,0,0.2\n", "columns x and y"},
        {"x,y,radius,eps_shell\n0,0,0.2,2\n", "needs both"}}) {
    write("c.csv", file);
    const Finished result = run("cylperm tensor --lattice square --eps-in 5 --cylinders c.csv");
    BOOST_TEST((result.status == 2 && mentions(result.err, cause)), result.err);
  }
  write("c.csv", "x,y,radius,eps_in\n0,0,0.2,2\n0.5,0,0.2,3\n");
  BOOST_TEST(
      mentions(run("cylperm resonances --lattice square --cylinders c.csv").err, "one material"));
  BOOST_TEST(mentions(run("cylperm resonances --lattice square --fraction max").err, "touch"));
}

BOOST_AUTO_TEST_CASE(every_command_takes_them_and_reads_back) {
  write("c.csv", "x,y,radius\n0,0,0.2\n0.5,0.4,0.25\n");
  for (const std::string cylinders :
       {"--cylinders c.csv --eps-shell 2 --core-ratio 0.5", "--fraction max",
        "--radius 0.4 --resistance 0.1+0.1i --conductance 0.2"}) {
    for (const std::string command :
         {"tensor --eps-in 5", "sweep --eps-in 2:3:2", "field --eps-in 5 --grid 2 --plot f.svg"}) {
      const Finished result = run(fmt::format(
          "cylperm {} --tau 0.2+1.1i {} --digits 8 --format csv | cylperm check - --strict",
          command, cylinders));
      BOOST_TEST(result.status == 0, command << cylinders << result.out << result.err);
    }
  }
  BOOST_TEST(run("cylperm resonances --tau i --cylinders c.csv --count 2 --digits 8 --format json "
                 "| cylperm check -")
                 .status == 0);
}

BOOST_AUTO_TEST_CASE(mistakes_with_coatings_and_interfaces_are_named) {
  write("c.csv", "x,y\n0,0\n0.5,0.5\n");
  const std::string coated = "--radius 0.3 --eps-in 10 --eps-shell 0.5 --core-ratio 0.8";
  for (const auto& [asked, solved, cause] : std::vector<std::array<std::string, 3>>{
           {coated, "--radius 0.3 --eps-in 10", "a dropped coating: the core filled"},
           {coated, "--radius 0.24 --eps-in 10", "a dropped coating: the core stood alone"},
           {coated, "--radius 0.375 --eps-in 10 --eps-shell 0.5 --core-ratio 0.8",
            "the coating's radii: the size was taken as the core's"},
           {coated + " --cylinders c.csv",
            "--cylinders c.csv --radius 0.3 --eps-in 10 --eps-shell 0.5 --core-ratio 0.2",
            "the coating's radii: core_ratio was taken as the thickness"},
           {"--fraction 0.5 --eps-in 10 --resistance 0.05",
            "--fraction 0.5 --eps-in 10 --resistance 20", "1/R for R"}}) {
    BOOST_TEST(mentions(
        run(fmt::format(
                "cylperm tensor --tau i {} --digits 9 | head -3 | cylperm check - --tau i {}",
                solved, asked))
            .out,
        "reproduced by " + cause));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
