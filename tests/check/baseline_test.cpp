#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include "cylperm/checking.hpp"
#include "tests/support/shell.hpp"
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
      "0.5,fine,2,2.1000\n1/"
      "2,coarse,3,2.1000\n0.3,fine,1,2.0010\n0.5,finer,1,2.0005\n0.5,other,1,2.0100\n",
      earlier);
  std::string marks;
  for (const RowCheck& row : report.rows) marks += row.passed ? '+' : '-';
  BOOST_TEST(marks == "-+-+-");
  BOOST_TEST(mentions(report.notes.at(0), "new since the baseline: line 4, fraction=0.3"));
  BOOST_TEST(mentions(report.notes.at(1), "gone since the baseline: fraction=0.4"));
}

/// Of whole tables, where the truth is 2 + i/1000.
CheckReport table_against(const std::string& table, const std::string& earlier,
                          CheckOptions options = {}) {
  const ReadOptions reading{
      {{"lattice", "square"}, {"fraction", "0.5"}, {"eps_in", "2+0.001i"}, {"eps_ex", "2+0.001i"}}};
  const auto read = [&](const std::string& text) {
    CaseTable cases = read_table(text, reading);
    cases.notes.clear();
    return cases;
  };
  options.baseline = to_json(to_document(check(read(earlier), {}, {1}), "earlier"));
  return check(read(table), options, {1});
}

BOOST_AUTO_TEST_CASE(each_part_of_each_result_is_held_to_its_own_error) {
  const std::string earlier = "eps_xx,eps_xy\n2.10000+0.00101i,0.00010\n";
  BOOST_TEST(table_against("eps_xx,eps_xy\n2.19000+0.00099i,-0.00019\n", earlier).passed());
  BOOST_TEST(!table_against("eps_xx,eps_xy\n2.10000+0.00101i,0.00100\n", earlier).passed());
  BOOST_TEST(!table_against("eps_xx,eps_xy\n2.10000-0.00101i,0.00010\n", earlier).passed());
}

BOOST_AUTO_TEST_CASE(an_error_too_small_for_a_double_may_not_grow_either) {
  const auto with_error_at = [](std::size_t place) {
    return "eps_xx_re\n2." + std::string(place, '0') + "7" + std::string(400 - place, '0') + "\n";
  };
  BOOST_TEST(table_against(with_error_at(390), with_error_at(390)).passed());
  BOOST_TEST(!table_against(with_error_at(380), with_error_at(390)).passed());
}

BOOST_AUTO_TEST_CASE(labels_are_given_up_by_how_their_values_changed) {
  const std::string earlier = "sweeps,n,eps_xx_re\n12,8,2.1000\n13,16,2.0100\n14,32,2.0010\n";
  const std::string now = "sweeps,n,eps_xx_re\n13,8,2.1000\n14,16,2.0100\n14,32,2.0010\n";
  const CheckReport report = table_against(now, earlier);
  BOOST_TEST((report.passed() &&
              mentions(report.notes.at(0), "labels changed since the baseline: sweeps")));
  BOOST_TEST(table_against(now, earlier, {.strict = true, .key = {"n"}}).passed());
  BOOST_TEST(
      !table_against("sweeps,n,eps_xx_re\n13,8,2.1000\n14,16,2.0100\n15,32,2.0100\n", earlier)
           .passed());
  // Levels that are all new are not paired by their order.
  BOOST_TEST(
      !table_against("sweeps,n,eps_xx_re\n1,64,2.1000\n2,128,2.0100\n3,256,2.0010\n", earlier)
           .passed());
  for (const std::string label : {"iterations", "update", "time_step"}) {
    BOOST_TEST(!table_against(label + ",eps_xx_re\n9,2.1000\n5,2.0010\n",
                              label + ",eps_xx_re\n5,2.1000\n9,2.0010\n")
                    .passed(),
               label);
  }
  BOOST_TEST(table_against("solve_time,eps_xx_re\n3,2.1000\n7,2.0010\n",
                           "solve_time,eps_xx_re\n4,2.1000\n8,2.0010\n", {.strict = true})
                 .passed());
}

// Release 1.1 wrote the baseline, for these discs under the name discs.csv.
BOOST_FIXTURE_TEST_CASE(a_stored_baseline_knows_its_cell_by_the_content, Shell) {
  const auto status = [&](const std::string& name, const std::string& discs,
                          const std::string& rows) {
    write(name, "x,y,radius\n0.1,0.2,0.25\n" + discs);
    write("now.csv", "mesh,time,k_xx,k_xy\n" + rows);
    return run(fmt::format("cylperm check now.csv --tau i --eps-in 5 --cylinders {} --label time "
                           "--strict --baseline '{}'",
                           name, source_path("tests/check/data/baseline-1.1.json")))
        .status;
  };
  const std::string same = "fine,9,1.4347,0.0001\ncoarse,2,1.4500,0.0010\n";
  BOOST_TEST(status("discs.csv", "0.6,0.7,0.15\n", same) == 0);
  BOOST_TEST(status("renamed.csv", "0.6,0.7,0.15\n", same) == 0);
  BOOST_TEST(
      status("discs.csv", "0.6,0.7,0.15\n", "fine,9,1.4347,0.0010\ncoarse,2,1.4500,0.0010\n") == 1);
  BOOST_TEST(status("discs.csv", "0.6,0.7,0.2\n", same) == 2);
}

BOOST_AUTO_TEST_CASE(a_baseline_that_says_nothing_is_refused) {
  BOOST_TEST(mentions(message_of<InputError>([] { against("0.5,a,1,2\n", "0.4,a,1,2\n"); }),
                      "no row has the inputs"));
  BOOST_TEST(
      mentions(message_of<InputError>([] { against("0.5,a,1,2\n", {}, {.baseline = "{}"}); }),
               "not the JSON that a check writes"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
