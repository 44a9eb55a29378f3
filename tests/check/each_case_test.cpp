#include <boost/test/unit_test.hpp>

#include "cylperm/checking.hpp"
#include "cylperm/read/text/printed_numbers.hpp"
#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(check_each_case, Shell)

BOOST_AUTO_TEST_CASE(values_stay_one_word_of_text_within_any_quotes) {
  const std::string note = "it's $(touch made) `touch made` \"; *";
  write("c.csv",
        "lattice,vf,eps_in,eps_ex,note\nhex,1/4,2,2,\"it's $(touch made) `touch made` \"\"; *\"\n");
  write(
      "command",
      R"(printf '%s|' {note} "a{note}" 'b{note}' {fraction} {vf} {tau_re} {other} ${case} > seen; echo 2.000)");
  BOOST_TEST(run("cylperm check c.csv --prints eps_xx --each \"$(cat command)\"").status == 0);
  BOOST_TEST(read("seen") == note + "|a" + note + "|b" + note + "|0.25|0.25|0.5|{other}|");
  BOOST_TEST(!std::filesystem::exists(path("made")));
}

BOOST_AUTO_TEST_CASE(the_last_numbers_are_found_in_any_notation) {
  using Words = std::vector<std::string>;
  for (const auto& [output, numbers] : std::vector<std::pair<std::string, Words>>{
           {"mesh 40, P2\nk11 = 1.5, k22 = -2e-3.\ndone\n", {"1.5", "-2e-3."}},
           {"(1.5,0) ( 2.0 , -1 )\n", {"(1.5,0)", "( 2.0 , -1 )"}},
           {"[[1 2]\n [3 4]]", {"3", "4"}},
           {"   1.0e+03 *\n\n  2.4155  0\n", {"2.4155e+03", "0e+03"}},
           {"\x1b[32m2.5\x1b[0m result NA", {"2.5", "NA"}},
           {"(7, 1.5, 2.5)", {"1.5", "2.5"}},
           {"1 + 2i 3.0 - 4.0im", {"1+2i", "3.0-4.0im"}},
           {"2.0 2.0 nan ******\n", {"nan", "******"}}}) {
    BOOST_TEST(last_numbers(output, 2) == numbers, output);
  }
}

BOOST_AUTO_TEST_CASE(a_case_in_options_needs_no_file_and_each_run_fails_alone) {
  const std::string command = "cylperm check --lattice sq --eps-in 2 --eps-ex 2 ";
  BOOST_TEST(run(command + "--fraction 0.5 --each 'echo k_eff = 2.00'").status == 0);
  BOOST_TEST(run(command + "--fraction 0.5 --each 'echo 2.00 0 0.3 s' --prints k11,k12,_").status ==
             0);
  const nlohmann::json rows = run(command +
                                  "--fraction 0.1:0.3:3 --prints eps_xx --format json --each 'test "
                                  "{case} != 2 && echo 2.00'")
                                  .json()["rows"];
  BOOST_TEST((rows[0]["passed"] == true && rows[1]["cause"] == "the program exited with status 1" &&
              rows[2]["passed"] == true));
  BOOST_TEST(mentions(run(command + "--fraction 0.5 --each 'echo 2.00' --prints k11,k22").out,
                      "it has 1 numbers, and 2 are needed"));
  BOOST_TEST(mentions(run(command + "--fraction 0.5 --each 'echo {at}' --prints k11").err,
                      "does not give"));
  BOOST_TEST(mentions(run(command + "--fraction 0.5 --each 'echo 2' --prints mine").err,
                      "names no result"));
}

BOOST_AUTO_TEST_CASE(a_result_that_one_run_leaves_out_is_missed) {
  const Finished result =
      run("cylperm check --lattice sq --eps-in 2 --eps-ex 2 --fraction 0.1:0.2:2 "
          "--each 'echo eps_zz = 2.00; test {case} = 2 || echo eps_xx = 2.00'");
  BOOST_TEST((result.status == 1 && mentions(result.out, "eps_xx is empty")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
