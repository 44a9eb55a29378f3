#include <boost/test/unit_test.hpp>

#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/read/case_table.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(read_sheet)

/// Each row's inputs and answers, in words.
std::string rows_in(const std::string& file, const ReadOptions& options = {}) {
  std::string text;
  for (const CaseRow& row : read_table(file, options).rows) {
    Record fields = row.given.inputs();
    for (const Answer& answer : row.answers) fields.push_back({answer.name, answer.text});
    text += (text.empty() ? "" : "; ") + to_words(fields) + (row.fault.empty() ? "" : " fault");
  }
  return text;
}

BOOST_AUTO_TEST_CASE(a_bare_matrix_is_a_tensor) {
  for (const char* file : {"1 2\n3 4\n", "[[1 2]\n [3 4]]", "ans =\n\n   1   2\n   3   4\n",
                           "{{1, 2}, {3, 4}}", "[1, 2; 3, 4]", R"({"k_eff": [[1, 2], [3, 4]]})"}) {
    BOOST_TEST(rows_in(file) == "eps_xx=1 eps_xy=2 eps_yx=3 eps_yy=4", file);
  }
}

BOOST_AUTO_TEST_CASE(options_give_what_the_headings_do_not) {
  BOOST_TEST(rows_in("0.1 2\n0.3 4\n", {.headings = {"fraction", "eps_xx"}}) ==
             "fraction=0.1 eps_xx=2; fraction=0.3 eps_xx=4");
  BOOST_TEST(rows_in("fraction,5,inf\n0.1,2,3\n", {.wide = NamedEntry{"eps_in", "eps_xx"}}) ==
             "fraction=0.1 eps_in=5 eps_xx=2; fraction=0.1 eps_in=inf eps_xx=3");
}

BOOST_AUTO_TEST_CASE(other_tools_notations) {
  for (const auto& [cell, number] : {std::pair{"1.0+100", "1.0e100"},
                                     {"-2.22-116", "-2.22e-116"},
                                     {"6.31 E-6", "6.31e-6"},
                                     {"3.28*10^-2", "3.28e-2"},
                                     {"1.65`30.", "1.65"},
                                     {"np.float64(1.5)", "1.5"}}) {
    const PrecisionScope scope(64);
    const Answer answer =
        read_table(std::string("fraction,eps_xx\n0.5,") + cell).rows.at(0).answers.at(0);
    BOOST_TEST((answer.number.value().is_literal() &&
                overlap(enclose(*answer.number), enclose(Expression(number)))),
               cell);
  }
}

BOOST_AUTO_TEST_CASE(what_programs_print_for_a_terminal) {
  const ReadOptions output{.purpose = ReadOptions::Purpose::program_output};
  for (const char* text : {"k_eff =\n\n    2.5\n\n", "{'k_eff': 2.5}", "k_eff\n_____\n\n2.5\n"}) {
    BOOST_TEST(rows_in(text, output) == "eps_xx=2.5", text);
  }
  for (const char* text : {"Solving...\n1 2\n3 4\n", "     [,1] [,2]\n[1,]  1  2\n[2,]  3  4\n"}) {
    BOOST_TEST(rows_in(text, output) == "eps_xx=1 eps_xy=2 eps_yx=3 eps_yy=4", text);
  }
}

BOOST_AUTO_TEST_CASE(nothing_beside_the_rows_vanishes) {
  BOOST_TEST(rows_in("vf=0.7 diverged\nvf=0.3 k_eff=2\nvf=0.5\n") ==
             "fraction=0.7; fraction=0.3 eps_xx=2; fraction=0.5");
  BOOST_TEST(read_table("vf=0.3 k_eff=2\nvf=0.5\n").rows.at(1).answers.size() == 1U);
  BOOST_TEST(rows_in("k_m,2,\nvf,k_f,k_eff\n0.1,3,4\n") ==
             "fraction=0.1 eps_in=3 eps_ex=2 eps_xx=4");
  BOOST_TEST(rows_in("eps_xx,fraction\n#NUM!,0.1\n# 2,0.2\n") == "fraction=0.1 eps_xx=#NUM!");
  BOOST_TEST(rows_in("# f eps_xx\n0.1 2\n# f eps_yy\n0.1 3\n") ==
             "fraction=0.1 eps_xx=2; fraction=0.1 eps_yy=3");
  BOOST_TEST(rows_in(R"({"params": {"eps_ex": 2}, "rows": [{"fraction": 0.1, "eps_xx": 3}]})") ==
             "fraction=0.1 eps_ex=2 eps_xx=3");
  BOOST_TEST(
      rows_in(
          R"({"a": [{"fraction": 0.1, "eps_xx": 3}], "b": [{"fraction": 0.2, "eps_xx": 4}]})") ==
      "fraction=0.1 eps_xx=3; fraction=0.2 eps_xx=4");
  BOOST_TEST(rows_in("fraction,eps_in\n0.1,ten\n0.2,3\n") ==
             "fraction=0.1 eps_in=ten fault; fraction=0.2 eps_in=3");
}

BOOST_AUTO_TEST_CASE(only_a_remark_may_follow_a_listed_value) {
  BOOST_TEST(rows_in("k_eff = 2 W/mK\n") == "eps_xx=2");
  for (const char* file : {"k_eff = 2 3\n", "k_eff = 2 \"\" 3\n", "k_eff = 2 \"\"\n"}) {
    BOOST_TEST(mentions(read_table(file).rows.at(0).fault, "cannot read"), file);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
