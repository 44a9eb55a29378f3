#include <boost/test/unit_test.hpp>

#include "cylperm/checking.hpp"
#include "tests/support/testing.hpp"

// With equal materials the tensor is 2 I exactly.
namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_baseline)

CheckReport against(const std::string& rows, const std::optional<std::string>& earlier_rows,
                    CheckOptions options = {}) {
  if (earlier_rows) options.baseline = to_json(to_document(against(*earlier_rows, {}), "earlier"));
  return check(
      read_table("fraction,mesh,time,eps_xx\n" + rows,
                 {{{"lattice", "square"}, {"eps_in", "2"}, {"eps_ex", "2"}}, {}, {"time"}}),
      options, {1});
}

BOOST_AUTO_TEST_CASE(an_error_may_double_and_no_more) {
  BOOST_TEST(against("0.50,a,7.1,1.99801\n", "0.5,a,3.2,2.00100\n").passed());
  BOOST_TEST(mentions(against("0.5,a,7.1,2.00220\n", "0.5,a,3.2,2.00100\n").rows.at(0).cause,
                      "more than doubled, from 5.0e-04 to 1.1e-03"));
  BOOST_TEST(!against("0.5,a,1,2.04\n", "0.5,a,1,2.000001\n").passed());
  BOOST_TEST(!against("0.5,a,1,NaN\n", "0.5,a,1,2.5\n").passed());
  BOOST_TEST(!against("0.5,a,1,2.001\n", "0.5,a,1,2.001\n", {"1e-5"}).passed());
}

BOOST_AUTO_TEST_CASE(a_doubles_rounding_is_no_regression) {
  BOOST_TEST(against("0.5,a,1,2.0000000000000031\n", "0.5,a,1,2.0000000000000004\n").passed());
}

BOOST_AUTO_TEST_CASE(rows_are_matched_by_inputs_and_labels_in_any_order) {
  const std::string earlier = "0.5,coarse,1,2.1000\n0.5,fine,1,2.0010\n0.4,fine,1,2.0010\n";
  const CheckReport report = against(
      "0.5,fine,1,2.1000\n0.5,coarse,1,2.1000\n0.3,fine,1,2.0100\n0.2,fine,1,9.0000\n", earlier);
  BOOST_TEST((!report.rows[0].passed && report.rows[1].passed && report.rows[2].passed &&
              !report.rows[3].passed));
  BOOST_TEST(mentions(report.notes.at(0), "new since the baseline: line 4, fraction=0.3"));
  BOOST_TEST(mentions(report.notes.at(1), "gone since the baseline: fraction=0.4"));
}

BOOST_AUTO_TEST_CASE(a_baseline_that_says_nothing_is_refused) {
  BOOST_TEST(mentions(message_of<InputError>([] { against("0.5,a,1,2\n", "0.4,a,1,2\n"); }),
                      "no row has the inputs"));
  BOOST_TEST(
      mentions(message_of<InputError>([] { against("0.5,a,1,2\n", {}, {.baseline = "{}"}); }),
               "--format json"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
