#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include "cylperm/checking.hpp"
#include "cylperm/composite/dense_tensor.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(check_study, Shell)

/// Of the square array in a unit host, by the dense solver in doubles.
double dense_value(const char* fraction, const char* eps_in = "10", const char* eps_ex = "1") {
  return dense_tensor<double>({Lattice::square(), Fraction{fraction}, eps_in, eps_ex}, 30).xx.re;
}

/// Rows "n,eps_xx" with `prefix` in front, that tend to `limit`.
std::string ladder(double limit, double order, const std::string& prefix = {}) {
  std::string rows;
  for (const double n : {10, 15, 30, 50}) {
    rows += fmt::format("{}{},{:.15g}\n", prefix, n, limit * (1 + 0.5 * std::pow(n, -order)));
  }
  return rows;
}

std::string study_command(const std::string& options) {
  return "cylperm check s.csv --lattice square --fraction 0.3 --eps-in 10 --study n " + options;
}

BOOST_AUTO_TEST_CASE(coarse_rows_are_no_failures_and_the_options_hold_order_and_finest_level) {
  write("s.csv", "n,eps_xx\n" + ladder(dense_value("0.3"), 2));
  const Finished plain = run(study_command("--format json --strict"));
  BOOST_TEST(plain.status == 0);
  BOOST_TEST(std::abs(plain.json()["studies"][0]["order"].get<double>() - 2) < 1e-6);
  BOOST_TEST(std::abs(plain.json()["rows"][0]["signed_error"].get<double>() - 5e-3) < 1e-9);
  for (const auto& [options, status] : {std::pair{"--min-order 2", 0},
                                        {"--min-order 2.1", 1},
                                        {"--rtol 3e-4", 0},
                                        {"--rtol 1e-4", 1},
                                        {"--rtol 1e-4 --min-order 1", 1}}) {
    BOOST_TEST(run(study_command(options)).status == status, options);
  }
}

BOOST_AUTO_TEST_CASE(labels_part_the_studies_unless_they_follow_the_level) {
  std::string file = "element,dofs,time,h,k_eff\n";
  for (const int order : {1, 2}) {
    for (const double n : {40, 5, 10, 20}) {
      file += fmt::format("P{},{},0.1,{},{:.15g}\n", order, n * n * order, 1 / n,
                          dense_value("0.3") + std::pow(n, -order));
    }
  }
  write("s.csv", file);
  const nlohmann::json studies =
      run("cylperm check s.csv --lattice sq --fraction 0.3 --eps-in 10 --study h --format json")
          .json()["studies"];
  BOOST_TEST_REQUIRE(studies.size() == 2U);
  BOOST_TEST((studies[1]["inputs"]["element"] == "P2" &&
              std::abs(studies[1]["order"].get<double>() - 2) < 1e-6));
}

BOOST_AUTO_TEST_CASE(a_wrong_limit_fails_and_is_diagnosed) {
  write("s.csv", "n,eps_xx\n" + ladder(dense_value("0.3", "1", "10"), 2));
  const Finished swapped = run(study_command("--min-order 1"));
  BOOST_TEST(swapped.status == 1);
  BOOST_TEST(mentions(swapped.out, "converging to a wrong value"));
  BOOST_TEST(mentions(swapped.out, "Cause of that limit: swapped materials"));
  write("s.csv", "n,eps_xx\n" + ladder(1.013 * dense_value("0.3"), 2));
  BOOST_TEST(run(study_command("--format json")).json()["studies"][0]["diagnosis"].is_null());
}

BOOST_AUTO_TEST_CASE(what_shows_no_convergence_does_not_pass) {
  for (const std::string rows :
       {"10,1.66\n", "10,1.66\n20,1.64\n40,1.658\n80,1.645\n", "10,1.653\n20,1.656\n40,1.668\n",
        "10,1.902036\n20,1.802036\n40,1.752036\n", "10,1.952\n20,1.452\n40,2.052\n80,1.652\n",
        "10,NaN\n20,1.656\n40,1.653\n80,1.6523\n"}) {
    write("s.csv", "n,eps_xx\n" + rows);
    BOOST_TEST(run(study_command("")).status == 1, rows);
    BOOST_TEST(run(study_command("--min-order 1")).status == 1, rows);
  }
  for (const auto& [rows, cause] :
       {std::pair{"n,eps_xx\n10,1.66\n10,1.67\n", "same case at the same n"},
        {"n,eps_xx\n-1,1.66\n", "must be positive"},
        {"m,eps_xx\n1,1.66\n", "\"n\""}}) {
    write("s.csv", rows);
    BOOST_TEST(mentions(run(study_command("")).err, cause));
  }
}

BOOST_AUTO_TEST_CASE(a_second_value_cannot_hide_behind_the_first) {
  for (const char* rows : {"10,2.052036,0.001\n20,1.752036,0.004\n40,1.677036,0.016\n",
                           "10,2.052036,0.02\n20,1.752036,0.014142\n40,1.677036,0.01\n"}) {
    write("s.csv", std::string("n,k_xx,k_xy\n") + rows);
    BOOST_TEST(run(study_command("--min-order 1.9")).status == 1, rows);
  }
}

/// Of a file whose true tensor is 2 I: "pass", "fail", or the message of a refusal.
std::string outcome(const std::string& file, StudyOptions study, CheckOptions options = {}) {
  const ReadOptions reading{
      {{"lattice", "square"}, {"fraction", "0.5"}, {"eps_in", "2"}, {"eps_ex", "2"}}};
  options.study = std::move(study);
  bool passed = false;
  const auto refusal =
      failure_of([&] { passed = check(read_table(file, reading), options, {1}).passed(); });
  return refusal ? refusal->message : passed ? "pass" : "fail";
}

/// Errors that fall fourfold from each row to the next, or that rise so.
std::string by_rows(const std::string& column, const std::vector<const char*>& levels,
                    bool falling) {
  std::string file = column + ",eps_xx\n";
  double error = falling ? 0.064 : 0.001;
  for (const char* level : levels) {
    file += fmt::format("{},{:.8f}\n", level, 2 + error);
    error *= falling ? 0.25 : 4;
  }
  return file;
}

BOOST_AUTO_TEST_CASE(levels_run_from_coarse_to_fine_unless_the_whole_name_says_otherwise) {
  for (const char* size : {"h_nm", "factor", "mesh_size", "h"}) {
    BOOST_TEST(outcome(by_rows(size, {"40", "20", "10", "5"}, true), {size, {}, 1.9}) == "pass");
    BOOST_TEST(outcome(by_rows(size, {"40", "20", "10", "5"}, false), {size}) == "fail");
  }
  for (const char* count : {"mesh_size", "resolution", "n"}) {
    BOOST_TEST(outcome(by_rows(count, {"5", "10", "20", "40"}, true), {count, {}, 1.9}) == "pass");
    BOOST_TEST(outcome(by_rows(count, {"5", "10", "20", "40"}, false), {count}) == "fail");
  }
  BOOST_TEST(outcome(by_rows("n", {"40", "20", "10", "5"}, false), {"n"}) == "pass");
  BOOST_TEST(outcome(by_rows("h", {"5", "10", "20", "40"}, false), {"h"}) == "pass");
}

BOOST_AUTO_TEST_CASE(where_two_readings_give_two_verdicts_the_option_decides) {
  const std::string sorted = by_rows("h_nm", {"5", "10", "20", "40"}, true);
  BOOST_TEST(mentions(outcome(sorted, {"h_nm"}), "--refinement count or --refinement size"));
  BOOST_TEST(outcome(sorted, {"h_nm", {}, {}, Refinement::size}) == "fail");
  BOOST_TEST(outcome(sorted, {"h_nm", {}, {}, Refinement::count}) == "pass");

  const std::string passes = by_rows("pass", {"1", "2", "3", "4"}, true);
  BOOST_TEST(outcome(passes, {"pass", {}, 2}) == "pass");
  BOOST_TEST(mentions(outcome(passes, {"pass", {}, 3}), "--refinement halvings"));
  BOOST_TEST(outcome(passes, {"pass", {}, 3, Refinement::halvings}) == "fail");
}

BOOST_AUTO_TEST_CASE(a_setting_parts_the_studies_whatever_it_is_called) {
  for (const std::string label : {"criterion", "update", "iterations", "case"}) {
    BOOST_TEST(outcome(label + ",n,eps_xx\n1,8,2.0640\n1,16,2.0160\n1,32,2.0040\n2,8,2.0320\n2,16,"
                               "2.0080\n2,32,2.0020\n",
                       {"n"}) == "pass");
  }
  // The stuck solver's levels lie among the other's.
  const std::string mixed =
      "degree,n,eps_xx\n1,8,2.0640\n1,32,2.0040\n1,128,2.0003\n2,12,2.0100\n2,16,2.0100\n2,24,2."
      "0100\n";
  BOOST_TEST(outcome(mixed, {"n"}) == "fail");
  const std::string repeats = "cg,n,eps_xx\n7,8,2.0640\n8,16,2.0160\n7,32,2.0040\n8,64,2.0010\n";
  BOOST_TEST(outcome(repeats, {"n"}) == "pass");
  BOOST_TEST(outcome(repeats, {"n"}, {.key = {"cg"}}) == "fail");
  BOOST_TEST(mentions(outcome(repeats, {"n"}, {.key = {"gc"}}), "which no row has"));
}

BOOST_AUTO_TEST_CASE(short_values_are_held_as_in_a_plain_check) {
  for (const char* stuck : {"3", "4", "2.3", "2.002", "2.00003"}) {
    BOOST_TEST(
        outcome(fmt::format("n,eps_xx\n8,{0}\n16,{0}\n32,{0}\n64,{0}\n", stuck), {"n"}) == "fail",
        stuck);
  }
  const std::string crude = "n,eps_xx\n8,2.1\n16,2.1\n32,2.1\n";
  BOOST_TEST((outcome(crude, {"n"}) == "pass"));
  BOOST_TEST(
      check(read_table(crude,
                       {{{"lattice", "sq"}, {"fraction", "0.5"}, {"eps_in", "2"}, {"eps_ex", "2"}},
                        {},
                        {"n"}}),
            {.strict = true, .study = StudyOptions{"n"}})
          .passed() == false);
  BOOST_TEST(outcome("n,eps_xx\n8,2.001\n16,2.000\n32,2.000\n", {"n"}) == "pass");
}

BOOST_AUTO_TEST_CASE(noise_beside_a_result_is_not_followed_but_a_small_bias_is) {
  const auto with = [](const std::string& name, std::array<const char*, 4> values) {
    return outcome(fmt::format("n,eps_xx,{}\n8,2.064000000,{}\n16,2.016000000,{}\n32,2.004000000,{}"
                               "\n64,2.001000000,{}\n",
                               name, values[0], values[1], values[2], values[3]),
                   {"n", {}, 1.9});
  };
  BOOST_TEST(with("eps_xy", {"1e-9", "-3e-9", "2e-9", "8e-9"}) == "pass");
  BOOST_TEST(with("eps_xy", {"1e-5", "-3e-5", "2e-5", "4e-5"}) == "pass");
  BOOST_TEST(with("eps_zz", {"2.00000003", "2.00000003", "2.00000003", "2.00000003"}) == "pass");
  BOOST_TEST(with("eps_xx_upper", {"5.5", "5.5", "5.5", "5.5"}) == "pass");
  BOOST_TEST(with("eps_xy", {"2.0e-5", "2.0e-5", "2.0e-5", "2.0e-5"}) == "fail");
  BOOST_TEST(with("eps_yy", {"2.00002", "2.00002", "2.00002", "2.00002"}) == "fail");
  BOOST_TEST(with("eps_yy", {"2.0001", "1.9998", "2.0002", "1.9998"}) == "fail");
}

BOOST_AUTO_TEST_CASE(a_wrong_loss_cannot_hide_behind_the_real_part) {
  for (const char* loss : {"+", "-"}) {
    const std::string file = fmt::format(
        "n,eps_xx\n8,2.6400000{0}0.0001000i\n16,2.1600000{0}0.0001000i\n32,2.0400000{0}0."
        "0001000i\n64,2.0100000{0}0.0001000i\n",
        loss);
    const Record lossy{
        {"lattice", "square"}, {"fraction", "0.5"}, {"eps_in", "2+1e-4i"}, {"eps_ex", "2+1e-4i"}};
    BOOST_TEST(check(read_cases(file, lossy), {.study = StudyOptions{"n"}}).passed() ==
               (*loss == '+'));
  }
}

BOOST_AUTO_TEST_CASE(the_closing_line_says_what_was_shown) {
  write("s.csv", "n,eps_xx\n" + ladder(dense_value("0.3"), 2));
  BOOST_TEST(mentions(run(study_command("")).out,
                      "hold; the finest error is 2.0e-04, the order is 2.00, and a bias of up to"));
  const double hidden = run(study_command("--format json")).json()["studies"][0]["hidden_bias"];
  BOOST_TEST((hidden > 2e-5 && hidden < 2e-4));
}

BOOST_AUTO_TEST_CASE(a_table_of_halvings_with_its_own_rates) {
  write("s.csv", "n k_eff order\n0 1.752036\n1 1.702036 1.00\n2 1.677036 1.00\n3 1.664536 1.00\n");
  const nlohmann::json studies = run(study_command("--format json")).json()["studies"];
  BOOST_TEST((studies.size() == 1 && std::abs(studies[0]["order"].get<double>() - 1) < 1e-4));
}

BOOST_AUTO_TEST_CASE(one_command_studies_the_example_solver_and_draws_it) {
  const Finished study =
      run(fmt::format("cylperm check --lattice square --radius 0.3 --eps-in 10 --study n --levels "
                      "10,20,30,40 --min-order 0.8 --plot p.svg "
                      "--each 'python3 {} {{radius}} {{eps_in}} {{n}}'",
                      source_path("examples/study/grid_solver.py")));
  BOOST_TEST(study.status == 0, study.out + study.err);
  BOOST_TEST(mentions(read("p.svg"), ": order "));
}

BOOST_AUTO_TEST_CASE(bounds_must_hold_the_truth_and_a_row_may_have_its_own_tolerance) {
  std::string marks;
  for (const RowCheck& row :
       check(read_cases("eps_xx_lower,eps_xx_upper,eps_yy,rtol\n1,3,2.1,0.1\n2,2,2.1,0.01\n2.1,3,2,"
                        "0.5\n1,1.999,2,\n1,3,2.000,\n",
                        {{"lattice", "sq"}, {"fraction", "0.5"}, {"eps_in", "2"}, {"eps_ex", "2"}}))
           .rows) {
    marks += row.passed ? '+' : '-';
  }
  BOOST_TEST(marks == "+---+");
}

BOOST_AUTO_TEST_CASE(a_long_report_starts_with_a_summary_and_the_worst_rows) {
  std::string file = "mesh,eps_xx\n";
  for (int row = 1; row <= 320; ++row) {
    file += fmt::format("m{},{}\n", row, row == 200 ? "2.5000" : "2.0000");
  }
  write("s.csv", file);
  const std::string command =
      "cylperm check s.csv --lattice sq --fraction 0.5 --eps-in 2 --eps-ex 2";
  const std::string report = run(command).out;
  BOOST_TEST(std::ranges::count(report, '\n') < 30);
  BOOST_TEST((report.find("319 pass and 1 fail") < report.find("mesh=m200") &&
              report.find("mesh=m200") < report.find("pass  eps_xx")));
  BOOST_TEST(std::ranges::count(run(command + " --all").out, '\n') > 320);
}

BOOST_AUTO_TEST_CASE(the_standard_cases_end_in_a_score_card) {
  // Maxwell Garnett's formula, which loses its digits as the gaps close.
  const Finished scored = run(
      R"(cylperm check --standard --rtol 0.5 --format json --prints k_eff --each "awk 'BEGIN { b = {fraction} * ({eps_in} - 1) / ({eps_in} + 1); print (1 + b) / (1 - b) }'")");
  const nlohmann::json scores = scored.json()["scores"];
  BOOST_TEST_REQUIRE(scores.size() == 4U);
  BOOST_TEST((scores[0]["difficulty"] == "easy" && scores[0]["answered"] == 3 &&
              scores[0]["fewest_digits"] > 2));
  BOOST_TEST((scores[3]["difficulty"] == "extreme" && scores[3]["most_digits"] < 1));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
