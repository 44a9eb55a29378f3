#include "cylperm/check/report/check_output.hpp"
#include "tests/support/testing.hpp"

// With equal materials the tensor is ε I exactly, so each verdict can be read off the table.
namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_tolerance)

/// "+" for each row that passes and "-" for each that fails. A row starts with ε.
std::string verdicts(const std::string& columns, const std::vector<std::string>& rows,
                     const CheckOptions& options = {}) {
  std::string file = "eps_in,eps_ex," + columns + '\n';
  for (const std::string& row : rows) file += row.substr(0, row.find(',') + 1) + row + '\n';
  std::string marks;
  for (const RowCheck& row :
       check(read_cases(file, {{"lattice", "square"}, {"fraction", "0.5"}}), options, {1}).rows) {
    marks += row.passed ? '+' : '-';
  }
  return marks;
}

BOOST_AUTO_TEST_CASE(one_unit_in_the_last_place) {
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333", "4/3,1.3334", "4/3,1.3335", "4/3,1.3332",
                                 "400/3,133.34", "400/3,133.35"}) == "++--+-");
  BOOST_TEST(verdicts("eps_xx", {"4/3+i/300,1.33333+0.00333i", "4/3+i/300,1.33333+0.00335i",
                                 "4/3+i/300,1.33333"}) == "+--");
}

BOOST_AUTO_TEST_CASE(a_double_is_held_to_twelve_digits) {
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333333333342222", "4/3,1.3333333333362222"}) == "+-");
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333333333333333333333", "4/3,1.3333333333333333333353"}) ==
             "+-");
}

BOOST_AUTO_TEST_CASE(a_short_value_is_held_to_its_column) {
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333333", "3/2,1.5", "1.50001,1.5"}) == "++-");
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333333333333333", "3/2,1.5", "1.5000000001,1.5"}) ==
             "++-");
}

BOOST_AUTO_TEST_CASE(digits_counted_from_each_rows_scale_are_not_short) {
  BOOST_TEST(verdicts("eps_xx", {"4/3+4i/3,1.33333+1.33333i", "400/3+4i/3,133.333+1.333i",
                                 "400/3+4i/3,133.333+1.335i"}) == "++-");
}

BOOST_AUTO_TEST_CASE(zeros_and_noise_are_held_to_the_leading_value) {
  BOOST_TEST(verdicts("eps_xx,eps_xy", {"4/3,1.33333,3.21456e-9", "4/3,1.33333,0",
                                        "4/3,1.33333,3.21456e-4"}) == "++-");
  BOOST_TEST(verdicts("eps_xy", {"2,1.2e-17", "2,1.2e-7"}) == "+-");
  const CheckReport lazy =
      check(read_cases("lattice,fraction,eps_in,eps_xx,eps_xy\noblique,0.7,10,3.85261,0\n"));
  BOOST_TEST((lazy.rows[0].values[0].passed && !lazy.rows[0].values[1].passed));
}

BOOST_AUTO_TEST_CASE(a_small_part_that_is_not_zero_is_held_to_its_own_digits) {
  BOOST_TEST(verdicts("eps_xx", {"4/3+1e-5i/3,1.333+3.333e-6i", "4/3+1e-5i/3,1.333-3.333e-6i",
                                 "4/3+1e-5i/3,1.333+3.336e-6i"}) == "+--");
}

BOOST_AUTO_TEST_CASE(doubles_in_fixed_decimals_may_differ_in_size) {
  BOOST_TEST(verdicts("eps_xx", {"1000/3,333.333333333333", "0.01/3,0.003333333333",
                                 "0.01/3,0.003333333336"}) == "++-");
  BOOST_TEST(verdicts("eps_xx", {"500,500.00000000000000000", "4/3,1.33333333333333326"}) == "++");
}

BOOST_AUTO_TEST_CASE(a_short_value_is_held_to_the_other_columns_too) {
  BOOST_TEST(verdicts("eps_xx,eps_yy",
                      {"4/3,1.333333333333333,1", "4/3,1.333333333333333,1.3333"}) == "--");
  BOOST_TEST(verdicts("eps_xx,eps_xy,eps_zz", {"2,2.0000000,0.001,2"}) == "-");
  BOOST_TEST(verdicts("eps_xx,eps_xy", {"4/3,1.333,1.2345678901234e-17"}) == "+");
}

BOOST_AUTO_TEST_CASE(a_value_needs_a_correct_digit) {
  BOOST_TEST(verdicts("eps_xx", {"3.04,4", "3.04,3", "0.022,1e3", "0.022,0", "0.022,0.1"}) ==
             "-+---");
  const auto passes = [](const std::string& eps_xy) {
    return check(read_cases("lattice,fraction,eps_in,eps_xy\noblique,0.01,10," + eps_xy)).passed();
  };
  BOOST_TEST((passes("0.00001") && passes("6.3e-6") && !passes("0") && !passes("0.00000")));
}

BOOST_AUTO_TEST_CASE(a_doubles_own_rounding_never_fails) {
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.333333333333333259318465",
                                 "4/3,1.333333333333333481363070"}) == "++");
  BOOST_TEST(verdicts("eps_xx,eps_xy", {"4/3,1.3333333333333,3.1e-16",
                                        "4/3+1e-4i/3,1.3333333333333+3.3333333333412e-5i,0"}) ==
             "++");
}

BOOST_AUTO_TEST_CASE(references_have_the_digits_that_the_verdict_needs) {
  const std::string file =
      "lattice,radius,eps_in,eps_xx\nsquare,0.49999999,1e8,20000.00000000001\n";
  CheckOptions hasty{"0.05"};
  hasty.reference_time_limit = {};
  const CheckReport late = check(read_cases(file + "square,0.4,10,2.41\n"), hasty, {1});
  BOOST_TEST(
      (late.rows.at(0).no_reference.has_value() && late.rows.at(1).passed && late.digits <= 8));
  BOOST_TEST(mentions(to_text(late), "the worst is line 2, with no reference"));
  BOOST_TEST(mentions(late.rows.at(0).cause, "--reference-timeout"));
}

BOOST_AUTO_TEST_CASE(a_pass_that_shows_little_gets_a_warning) {
  const CheckReport report =
      check(read_cases("lattice,fraction,eps_in,eps_xx,eps_y\nsquare,0.6,10,3,9\n"));
  BOOST_TEST(mentions(report.notes.at(1), "under 2 correct digits"));
  BOOST_TEST(mentions(to_text(report), "Columns not used: eps_y."));
}

BOOST_AUTO_TEST_CASE(a_relative_tolerance_overrides_the_writing) {
  BOOST_TEST(verdicts("eps_xx,eps_xy", {"100,100.09,0.09", "100,100.11,0", "100,100,0.11"},
                      {"1e-3"}) == "+--");
  BOOST_TEST(verdicts("eps_xx", {"4/3,1.3333", "4/3,4/3"}, {"1e-40"}) == "-+");
  BOOST_TEST(mentions(message_of<InputError>([] { verdicts("eps_xx", {"1,1"}, {"-1"}); }),
                      "between 0 and 1"));
}

BOOST_AUTO_TEST_CASE(a_column_rtol_that_fills_every_row_yields_to_the_option) {
  BOOST_TEST(verdicts("rtol,eps_xx", {"2,1e-2,2.001", "2,1e-9,2.00001"}) == "+-");
  BOOST_TEST(verdicts("rtol,eps_xx", {"2,1e-2,2.001", "2,1e-9,2.00001"}, {"1e-4"}) == "-+");
  BOOST_TEST(verdicts("rtol,eps_xx", {"2,1e-2,2.001", "2,,2.001"}, {"1e-4"}) == "+-");
}

// Insulating cylinders in a dilute array have the tortuosity factor 1 + f, up to terms in f⁴.
BOOST_AUTO_TEST_CASE(the_tortuosity_factor_is_a_result_with_its_own_length) {
  const auto row = [](const std::string& factor) {
    return check(read_cases("lattice,fraction,eps_in,eps_ex,tortuosity,eps_xx\nsquare,0.01,0,3," +
                            factor + ",2.9405941"))
        .rows.at(0);
  };
  BOOST_TEST((row("1.010000").passed && row("1.01").passed && !row("1.010010").passed));
  BOOST_TEST(mentions(row("1.004988").diagnoses.at(0), "which is its square"));
}

BOOST_AUTO_TEST_CASE(what_is_not_a_number_fails) {
  BOOST_TEST(verdicts("eps_xx,eps_yy", {"2,2,NaN", "2,2,", "2,inf,2", "2,2,2"}) == "---+");
}

BOOST_AUTO_TEST_CASE(nothing_compared_never_passes) {
  BOOST_TEST(mentions(message_of<InputError>([] { verdicts("my_result", {"2,2"}); }),
                      "nothing to compare"));
  BOOST_TEST(verdicts("u", {"2,"}) == "-");
  BOOST_TEST(mentions(message_of<InputError>([] { verdicts("u", {"2,1.5"}); }),
                      "line 2: u cannot be checked: at is missing"));
}

BOOST_AUTO_TEST_CASE(digits_are_counted_against_the_scale) {
  const CheckReport report =
      check(read_cases("lattice,fraction,eps_in,eps_ex,eps_xx\nsquare,0.5,200,200,200.0000\nsquare,"
                       "0.5,200,200,200.0019\n"));
  BOOST_TEST((report.worst().line == 3 && report.worst().digits == 5.0));
  BOOST_TEST(mentions(report.rules.at(0).text, "last place"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
