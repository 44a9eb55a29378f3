#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/checking.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(read_column_plan)

/// What each heading is read as; a label is "~".
std::string read_as(const std::string& headings, const ReadOptions& options = {}) {
  std::string row = "0.5";
  for (long comma = std::ranges::count(headings, ','); comma > 0; --comma) row += ",0.5";
  std::vector<std::string> names;
  const CaseTable table = read_table(headings + '\n' + row, options);
  for (const ColumnReading& column : table.reading.columns) {
    names.push_back(column.use == ColumnReading::Use::label ? "~" : column.name);
  }
  return fmt::format("{}", fmt::join(names, ","));
}

std::string warnings_of(const std::string& file, const ReadOptions& options = {}) {
  return fmt::format("{}", fmt::join(read_table(file, options).notes, "|"));
}

BOOST_AUTO_TEST_CASE(the_words_of_other_fields) {
  BOOST_TEST(read_as("vf,k_fibre,k_matrix,k11,k12,k22") ==
             "fraction,eps_in,eps_ex,eps_xx,eps_xy,eps_yy");
  BOOST_TEST(read_as("phi,contrast,k_00,k_01,k_11") == "fraction,contrast,eps_xx,eps_xy,eps_yy");
  BOOST_TEST(read_as("porosity,sigma_inclusion,sigma_host,sigma_eff") ==
             "porosity,eps_in,eps_ex,eps_xx");
  for (const char* heading :
       {"kappa_eff", "D_eff", "eps_eff", "k_eff (W/mK)", "mu_eff", "Effective conductivity"}) {
    BOOST_TEST(read_as(std::string("f,") + heading) == "fraction,eps_xx", heading);
  }
}

BOOST_AUTO_TEST_CASE(a_heading_yields_to_a_firmer_one) {
  BOOST_TEST(read_as("f,fraction,phi,eps_xx,k_eff") == "~,fraction,~,eps_xx,~");
  BOOST_TEST(read_as("f,eps_xx", {{{"radius", "0.1"}}}) == "~,eps_xx");
  BOOST_TEST(read_as("k_eff,k11,k22") == "~,eps_xx,eps_yy");
  BOOST_TEST(read_as("eps_in,mu_m,eps_xx") == "eps_in,~,eps_xx");
  BOOST_TEST(mentions(message_of<InputError>([] { read_as("k_eff,sigma_eff"); }), "--label"));
}

BOOST_AUTO_TEST_CASE(options_overrule_the_words) {
  BOOST_TEST(
      read_as("phi,sigma,lambda", {{}, {{"phi", "porosity"}, {"sigma", "eps_xx"}}, {"lambda"}}) ==
      "porosity,eps_xx,~");
  BOOST_TEST(mentions(message_of<InputError>([] { read_as("f,eps_xx", {.labels = {"mesh"}}); }),
                      R"(the headings are "f", "eps_xx")"));
  BOOST_TEST(mentions(message_of<InputError>([] { read_as("a,b"); }), "--column THEIRS="));
}

BOOST_AUTO_TEST_CASE(derived_inputs_give_the_case_that_they_mean) {
  // The square array at f = 0.5 and a contrast of 10 has 2.415467 (Perrins, McKenzie and McPhedran
  // give 2.4155).
  for (const char* file : {"porosity,contrast,k_m,k_eff\n0.5,10,2,4.83093",
                           "vf (%),k_f,k_m,k_eff/k_m\n50,20,2,2.41547",
                           "diameter,k_f/k_m,k_eff\nsqrt(2/pi),10,2.41547",
                           "# k_matrix = 2\nvf k_fibre k11\n0.5 20 4.83093"}) {
    BOOST_TEST(check(read_cases(file, {{"lattice", "square"}})).passed(), file);
  }
}

BOOST_AUTO_TEST_CASE(numbers_that_are_not_understood_get_a_warning) {
  BOOST_TEST(mentions(warnings_of("fraction,Bi\n0.5,0.1"), "\"Bi\" was not understood"));
  BOOST_TEST(mentions(warnings_of("fraction,Bi\n0.5,0.1", {.purpose = ReadOptions::Purpose::sweep}),
                      "\"Bi\""));
  BOOST_TEST(mentions(warnings_of("fraction,porosity\n0.3,0.3"), "\"porosity\" was not used"));
  BOOST_TEST(mentions(warnings_of(R"({"fraction": 0.5, "eps_in": [2, 10], "eps_xx": 1})"),
                      "if it is two values"));
  BOOST_TEST(mentions(warnings_of("k_f (W/mK),k_m (mW/mK)\n1,2"), "different units"));
  BOOST_TEST(
      mentions(warnings_of("fraction,eps_xx\n0.5,1\nmean of 3 runs"), "line 3 is not a row"));
  BOOST_TEST(warnings_of(",fraction,porosity,note,day,Bi\n0,0.3,0.7,fine,2026-01-02,0.1",
                         {.labels = {"Bi"}})
                 .empty());
}

BOOST_AUTO_TEST_CASE(the_report_opens_with_the_reading) {
  const std::string text =
      to_text(check(read_cases("Run 7\nphi,k_f,k_eff\n0.5,10,2.41547", {{"lattice", "square"}})));
  BOOST_TEST(text.starts_with(
      "Inputs: phi → fraction, k_f → eps_in, lattice = square (option), eps_ex = 1 (assumed)."));
  BOOST_TEST(mentions(text, "--column phi=porosity"));
  BOOST_TEST(mentions(text, "Passed over, as titles: line 1."));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
