#include <boost/test/unit_test.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/checking.hpp"
#include "tests/support/rows.hpp"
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

BOOST_AUTO_TEST_CASE(no_meaning_comes_from_a_part_of_a_name) {
  BOOST_TEST(read_as("vf,ref,rim,k_eff") == "fraction,~,~,eps_xx");
  BOOST_TEST(read_as("Re(f),ReEx,ExIm") == "fraction_re,Ex_re,Ex_im");
  BOOST_TEST(read_as("k_eff (exact),k_eff (FFT),t (1),k (m)") == "~,eps_xx,~,~");
  BOOST_TEST(read_as("radius (core),k_eff", {{{"radius", "0.1"}}}) == "~,eps_xx");
  BOOST_TEST(read_as("kin,d_fibre,k_eff", {{{"eps_in", "3"}}}) == "~,~,eps_xx");
  BOOST_TEST(read_as("k_f,sigma_m,k_eff") == "eps_in,~,eps_xx");
  BOOST_TEST(read_as("conductivity_matrix,k_f,k_eff") == "eps_ex,eps_in,eps_xx");
}

BOOST_AUTO_TEST_CASE(a_reading_that_the_entries_rule_out_is_not_taken) {
  const auto first_is = [](const std::string& file, const ReadOptions& options = {}) {
    const ColumnReading column = read_table(file, options).reading.columns.at(0);
    return column.use == ColumnReading::Use::label ? "~" : column.name;
  };
  BOOST_TEST(first_is("tau,D_eff\n1.2,0.6\nnan,0.5") == "tortuosity");
  BOOST_TEST(first_is("tau,D_eff\n(1.2+0j),0.6") == "tortuosity");
  BOOST_TEST(first_is("tau,D_eff\n1.2i,0.6\n1.5,0.5") == "tau");
  BOOST_TEST(first_is("tau = 1.2\nD_eff = 0.6") == "tortuosity");
  for (const char* file : {"mu,k_eff\n1,2", "lambda,k_eff\n633.0,2", "f,k_eff\n2.4e9,2",
                           "lattice,k_eff\n0.5,2", "side,k_eff\n10,2"}) {
    BOOST_TEST(first_is(file) == "~", file);
  }
  BOOST_TEST(first_is("lambda,k_eff\n1.0000,2") == "lambda");
  BOOST_TEST(first_is("mu,k_eff\n1,2", {.renamed = {{"mu", "mu"}}}) == "mu");
}

BOOST_AUTO_TEST_CASE(a_biot_number_is_the_radius_over_the_resistance_and_the_host) {
  // Cylinders cannot be seen where 1/eps_in + R/a = 1/eps_ex, which here needs B = 4/3.
  for (const char* file : {"radius,Bi,k_f,k_m,k_eff\n0.3,4/3,8,2,2.000000000",
                           "vf,biot,k_f,k_m,k_eff/k_m\n0.4,4/3,8,2,1.000000000",
                           "radius,biot,resistance,k_f,k_m,k_eff\n0.4,4/3,0.15,8,2,2.000000000"}) {
    BOOST_TEST(check(read_cases(file, {{"period1", "2+i"}, {"period2", "3i"}})).passed(), file);
  }
  BOOST_TEST(mentions(
      message_of<InputError>([] { read_cases("tau,radius,biot,resistance\ni,0.4,2,0.3"); }),
      "do not say the same"));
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
  BOOST_TEST(mentions(warnings_in("fraction,Pe\n0.5,0.1"), "\"Pe\" was not understood"));
  BOOST_TEST(mentions(warnings_in("fraction,Pe\n0.5,0.1", {.purpose = ReadOptions::Purpose::sweep}),
                      "\"Pe\""));
  BOOST_TEST(mentions(warnings_in("fraction,porosity\n0.3,0.3"), "\"porosity\" was not used"));
  BOOST_TEST(mentions(warnings_in(R"({"fraction": 0.5, "eps_in": [2, 10], "eps_xx": 1})"),
                      "if it is two values"));
  BOOST_TEST(mentions(warnings_in("k_f (W/mK),k_m (mW/mK)\n1,2"), "different units"));
  BOOST_TEST(mentions(warnings_in("k_f,k_m\nW/mK,mW/mK\n1,2"), "different units"));
  BOOST_TEST(warnings_in("k_f (W/mK),k_m [W/(m K)]\n1,2").empty());
  BOOST_TEST(mentions(warnings_in(",k_eff\n0.5,2"), "--label column1"));
  BOOST_TEST(
      mentions(warnings_in("fraction,eps_xx\n0.5,1\nmean of 3 runs"), "line 3 is not a row"));
  BOOST_TEST(warnings_in(",fraction,porosity,note,day,Pe\n0,0.3,0.7,fine,2026-01-02,0.1",
                         {.labels = {"Pe"}})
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
