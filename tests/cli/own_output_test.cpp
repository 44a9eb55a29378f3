#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <regex>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_own_output, Shell)

BOOST_AUTO_TEST_CASE(all_that_we_write_reads_back_and_each_value_is_compared) {
  const std::string lattice = " --tau 0.3+1.1i";
  const std::string geometry = lattice + " --fraction 0.4";
  const std::string composite = geometry + " --eps-in -8+0.5i";
  const std::vector<std::pair<std::string, std::string>> commands{
      {"tensor", composite},
      {"sums --max-k 3", lattice},
      {"resonances --count 1", geometry},
      {"converge", composite},
      {"field --at 0.45 --at 0.1i", composite},
      {"field --grid 1", composite},
      {"sweep --fraction 0.1:0.4:2 --eps-in 7", lattice},
      {"series --order 8", lattice}};
  const std::regex value(R"(\d\.\d{7,8}(?!\d))");
  for (const auto& [command, inputs] : commands) {
    for (const std::string format : {"text", "csv", "json"}) {
      if (command.starts_with("series") && format == "text") continue;
      const std::string output =
          run(fmt::format("cylperm {}{} --digits 8 --format {}", command, inputs, format)).out;
      BOOST_TEST_INFO_SCOPE(output);
      const auto status_of = [&, &options = inputs](const std::string& file) {
        write("own", file);
        const Finished checked = run("cylperm check own" + options);
        BOOST_TEST(!mentions(checked.err, "understood"));
        return checked.status;
      };
      BOOST_TEST(status_of(output) == 0);
      const std::vector<std::smatch> values(
          std::sregex_iterator(output.begin(), output.end(), value), {});
      for (std::size_t index = 0; index < values.size(); index += 1 + values.size() / 4) {
        std::string altered = output;
        char& digit = altered[values[index].position() + 6];
        digit = digit < '5' ? '8' : '1';
        BOOST_TEST(status_of(altered) != 0, values[index].str());
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_coefficient_of_the_series_is_exact) {
  BOOST_TEST(run("cylperm series --order 12 --format csv | cylperm check - --strict").status == 0);
  BOOST_TEST(
      run("cylperm series --order 12 --format csv | sed '$s/[0-9]$/1/' | cylperm check -").status ==
      1);
}

BOOST_AUTO_TEST_CASE(csv_ends_in_decimal_copies_of_its_inputs) {
  for (const char* command :
       {"tensor --fraction 1/4", "sweep --fraction 1/4:1/2:2", "field --at 0 --fraction 1/4"}) {
    const std::string csv = run(std::string("cylperm ") + command +
                                " --lattice square --eps-in -8+0.5i --digits 4 --format csv")
                                .out;
    BOOST_TEST(mentions(csv, "_error,period1_re,"));
    BOOST_TEST(mentions(csv, ",0.25,0.28209479177387814,-8,0.5,1,0"));
  }
}

BOOST_AUTO_TEST_CASE(a_bad_cell_costs_a_sweep_that_row_alone_and_no_column_is_lost) {
  write("c.csv", "fraction,eps_in,lambda,eps_xx\n0.1,ten,633,7\n0.5,10,800,8\n");
  const Finished swept =
      run("cylperm sweep --cases c.csv --lattice square --digits 4 --format json");
  BOOST_TEST((swept.status == 2 && mentions(swept.err, "line 2, column 2")));
  const nlohmann::json row = swept.json()["rows"][1];
  BOOST_TEST((row["values"]["eps_xx"]["re"] == "2.4155" && row["inputs"]["lambda"] == "800" &&
              row["inputs"]["eps_xx_given"] == "8"));
}

BOOST_AUTO_TEST_CASE(junit_names_are_stable_and_no_old_report_survives) {
  const std::string command = "cylperm check c.csv --lattice square --eps-in 10 --junit r.xml";
  write("c.csv", "fraction,Pe,time,eps_xx\n0.5,1,0.31,2.4155\n0.5,1,0.32,2.4155\n");
  BOOST_TEST(run(command).status == 0);
  BOOST_TEST(mentions(read("r.xml"), R"(name="fraction=0.5 lattice=square eps_in=10 Pe=1 #2")"));
  BOOST_TEST(mentions(read("r.xml"), "<system-err>warning: the column &quot;Pe"));
  BOOST_TEST(
      (run(command + " --strict").status == 1 && mentions(read("r.xml"), R"(failures="1")")));
  write("c.csv", "nothing here\n");
  BOOST_TEST((run(command).status == 2 &&
              mentions(read("r.xml"), R"(tests="1" failures="0" errors="1")")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
