#include <boost/property_tree/xml_parser.hpp>
#include <fmt/format.h>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(cli_commands, Shell)

Value value_in(const nlohmann::json& json) {
  return {json.at("re"), json.at("im"), json.at("error")};
}

boost::property_tree::ptree xml_in(const std::filesystem::path& file) {
  boost::property_tree::ptree tree;
  read_xml(file, tree);
  return tree;
}

BOOST_AUTO_TEST_CASE(json_has_the_documented_shape) {
  const auto json =
      run("cylperm tensor --lattice oblique --fraction 0.7 --eps-in 10 --digits 12 --format json")
          .json();
  BOOST_TEST((json.at("format") == 1 && json.at("command") == "tensor" && json.at("digits") == 12 &&
              json.at("proven") == true));
  BOOST_TEST(json.at("inputs").at("fraction") == "0.7");
  // By finite elements.
  BOOST_TEST(near(value_in(json.at("values").at("eps_xx")), "3.852607", "2e-6"));

  const auto sums =
      run("cylperm sums --periods 2 2i --max-k 3 --method ewald --format json").json().at("values");
  BOOST_TEST((near(value_in(sums.at("eta2")), "-pi*i/4", "1e-30") &&
              sums.at("S3").at("re") == "0" && !sums.contains("S4")));
  BOOST_TEST(run("cylperm series --order 8 --lattice square --format json")
                 .json()
                 .at("terms")
                 .at(1)
                 .at("coefficient") == "3");
  BOOST_TEST(run("cylperm converge --tau i --radius 0.3 --eps-in 5 --format json")
                 .json()
                 .at("rows")
                 .at(1)
                 .contains("bound"));
  BOOST_TEST(run("cylperm resonances --tau i --radius 0.3 --count 2 --format json")
                 .json()
                 .at("values")
                 .contains("residue2_xx"));

  const auto field = run("cylperm field --tau i --radius 0.25 --eps-in 3 --at 0.25 --at -0.1i "
                         "--mean-field -1 0 --format json")
                         .json();
  BOOST_TEST((field.at("proven") == true && field.at("points").size() == 3 &&
              field.at("points").at(1).at("side") == "inside"));
}

BOOST_AUTO_TEST_CASE(a_leading_minus_needs_no_equals_sign) {
  const Finished spaced =
      run("cylperm tensor --periods -1 -i --radius 0.3 --eps-in -8+i --eps-ex -i");
  BOOST_TEST(spaced.status == 0);
  BOOST_TEST(spaced.out ==
             run("cylperm tensor --lattice=square --radius=0.3 --eps-in=-8+i --eps-ex=-i").out);
}

BOOST_AUTO_TEST_CASE(what_we_write_we_read) {
  const std::string composite = " --lattice oblique --eps-in -8+i --eps-ex 2 ";
  for (const std::string command : {"tensor --fraction 0.5", "sweep --fraction 0:0.7:4",
                                    "field --radius 0.3 --grid 3 --at 0.3 --mean-field 1 2i"}) {
    for (const char* format : {"csv", "json"}) {
      const Finished result =
          run(fmt::format("cylperm {}{}--format {} | cylperm check -", command, composite, format));
      BOOST_TEST(result.status == 0, command << ": " << result.out << result.err);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_sweep_keeps_every_row_and_the_users_columns) {
  write("cases.csv", "name;fraction\n=1+1;0,5\nover;0,9\nlast;0\n");
  const Finished result =
      run("cylperm sweep --cases cases.csv --lattice square --eps-in 2 --format csv");
  BOOST_TEST(result.status == 2);
  BOOST_TEST(mentions(result.err, "line 3: fraction \"0.9\" makes the cylinders overlap"));
  BOOST_TEST((std::ranges::count(result.out, '\n') == 4 && mentions(result.out, ",'=1+1,") &&
              mentions(result.out, ",last,")));
}

BOOST_AUTO_TEST_CASE(check_reports_in_json_and_junit) {
  write("mine.csv",
        "lattice,fraction,eps_in,eps_xx,note\nsquare,0,5,1.000,ok\nsquare,0,5,1.100,<b>&\"\x01</"
        "b>\n");
  const Finished result = run("cylperm check mine.csv --junit out.xml --format json");
  BOOST_TEST(result.status == 1);
  const auto rows = result.json().at("rows");
  BOOST_TEST((rows.at(0).at("passed") == true && rows.at(1).at("passed") == false &&
              rows.at(1).at("line") == 3 && rows.at(1).at("diagnosis").is_null()));

  const auto suite = xml_in(path("out.xml")).get_child("testsuites.testsuite");
  BOOST_TEST((suite.get<int>("<xmlattr>.tests") == 2 && suite.get<int>("<xmlattr>.failures") == 1));
  BOOST_TEST(mentions(suite.back().second.get<std::string>("system-out"), "note=<b>&\" </b>"));
  BOOST_TEST(run("cylperm check mine.csv --junit ./mine.csv").status == 2);
}

BOOST_AUTO_TEST_CASE(verify_follows_its_claims_file) {
  BOOST_TEST(run("cylperm verify constants --strict").status == 1);
  const Finished falsified = run(fmt::format(
      "sed s/3.15121/3.15131/ '{}' > claims.json; cylperm verify constants --claims claims.json",
      source_path("reference-data/paper-claims.json")));
  BOOST_TEST(falsified.status == 1);
  BOOST_TEST(mentions(falsified.out, "square.S2 is erratum; expected confirmed"));

  const auto claim =
      run("cylperm verify constants --digits 1000 --format json").json().at("claims").at(3);
  BOOST_TEST((claim.at("id") == "square.eta1" && claim.at("verdict") == "confirmed" &&
              claim.at("expected") == "confirmed"));
  BOOST_TEST(
      near({claim.at("computed"), "0", "0"}, claim.at("printed").get<std::string>(), "1e-1000"));
}

BOOST_AUTO_TEST_CASE(plots_are_well_formed_and_the_report_stands_alone) {
  for (const char* command :
       {"sweep --fraction 0:0.7:30", "converge --fraction 0.5", "field --fraction 0.5"}) {
    BOOST_TEST(
        run(fmt::format("cylperm {} --lattice oblique --eps-in 5-i --plot plot.svg", command))
            .status == 0);
    BOOST_TEST(!xml_in(path("plot.svg")).get<std::string>("svg.title").empty());
  }
  run(fmt::format("sed 's/Section II/<script>/' '{}' > claims.json",
                  source_path("reference-data/paper-claims.json")));
  BOOST_TEST(
      run("cylperm report --out page.html --claims claims.json --picture picture.svg").status == 0);
  BOOST_TEST(run("grep -o '<title>Figure' page.html | wc -l").out == "10\n");
  BOOST_TEST(run("grep -cE '<script|src=|url\\(|href=\"[^#]' page.html").out == "0\n");
  BOOST_TEST(run(fmt::format("cmp picture.svg '{}'", source_path("docs/oblique.svg"))).status == 0);
}

BOOST_AUTO_TEST_CASE(every_command_has_help_whose_example_runs) {
  write("results.csv", "lattice,S2\nsquare,3.151212002\n");
  for (const std::string command : {"verify", "sums", "tensor", "converge", "series", "sweep",
                                    "field", "resonances", "tables", "check", "report"}) {
    const std::string help = run("cylperm " + command + " --help").out;
    const Finished example = run(help.substr(help.rfind("cylperm " + command)));
    BOOST_TEST((example.status == 0 && !example.out.empty()), command << ": " << example.err);
  }
  BOOST_TEST(run("cylperm --version").out.starts_with("cylperm 1."));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
