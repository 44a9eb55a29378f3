#include <fmt/format.h>

#include "cylperm/check/check.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(check_program_answers, Shell)

/// The answers are 2 and 3.
CheckReport checked(const std::string& program,
                    std::chrono::milliseconds limit = std::chrono::minutes(1)) {
  return check(read_cases("lattice,fraction,eps_in,eps_ex,eps_xx,note\nsquare,1/2,2,2,777,$(echo "
                          "888)\nsquare,0.5,3,3,777,x\n"),
               {{}, program, limit});
}

BOOST_AUTO_TEST_CASE(the_program_gets_the_inputs_and_the_labels_but_no_answers) {
  BOOST_TEST(
      checked(fmt::format("cat > '{}'; printf 'eps_xx\\n2.000\\n3.000\\n'", path("given").string()))
          .failures() == 0);
  BOOST_TEST(mentions(read("given"), "lattice,fraction,eps_in,eps_ex,case,period1_re"));
  BOOST_TEST(mentions(read("given"), "square,1/2,2,2,1,1,0,0,1,0.5,"));
  BOOST_TEST((!mentions(read("given"), "777") && mentions(read("given"), ",$(echo 888)\n")));
}

BOOST_AUTO_TEST_CASE(rows_are_matched_by_their_case) {
  BOOST_TEST(checked(R"(printf 'case,eps_xx\n2.0e0,3.000\n1,2.000\n')").failures() == 0);
  BOOST_TEST(checked(R"(printf 'eps_xx\n3.000\n2.000\n')").failures() == 2);
}

BOOST_AUTO_TEST_CASE(a_log_may_surround_the_table) {
  BOOST_TEST(checked(R"(seq -f 'step %g' 900; printf 'CASE EPS_XX\n2 3.000\n1 2.000\nTime: 3 s\n')")
                 .failures() == 0);
}

BOOST_AUTO_TEST_CASE(echoed_inputs_must_be_those_given) {
  BOOST_TEST(checked(R"(printf 'radius,eps_in,eps_xx\n0.3989,2.0,2.000\n0.3989,3.0,3.000\n')")
                 .failures() == 0);
  BOOST_TEST(
      mentions(checked(R"(printf 'fraction,eps_xx\n0.5,2.000\n0.3,3.000\n')").rows.at(1).cause,
               "answered for fraction = 0.3"));
}

BOOST_AUTO_TEST_CASE(a_misspelt_output_column_is_warned_of) {
  const CheckReport report = checked(R"(printf 'eps_yy,eps_x\n2.000,9\n3.000,9\n')");
  BOOST_TEST(mentions(report.notes.at(0), "\"eps_x\" was not understood"));
  BOOST_TEST(mentions(report.notes.at(1), "asks for eps_xx"));
}

BOOST_AUTO_TEST_CASE(every_way_to_go_wrong_is_a_failure_with_a_cause) {
  for (const auto& [program, cause] :
       {std::pair{R"(printf 'eps_xx\n2.0\n3.0\n'; exit 7)", "status 7"},
        {"kill -SEGV $$", "signal 11"},
        {"true", "empty"},
        {R"(printf 'eps_xx\n2.0\n')", "no row for this case"},
        {R"(printf 'eps_xx\n2.0\nnan\n')", "not a finite number"},
        {"cat", "no column of results"},
        {R"(printf 'eps_xx\n2.0\n3.0\n4.0\n')", "cases run from 1 to 2"},
        {R"(printf 'case,eps_xx\n1,2.0\n1,2.0\n')", "again"}}) {
    const RowCheck row = checked(program).rows.at(1);
    BOOST_TEST(!row.passed);
    BOOST_TEST(mentions(row.cause, cause));
  }
  BOOST_TEST(
      mentions(checked("sleep 600", std::chrono::milliseconds(100)).rows.at(0).cause, "timed out"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
