#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include "cylperm/numeric/evaluate.hpp"
#include "tests/support/rows.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(read_sheet)

BOOST_AUTO_TEST_CASE(a_bare_matrix_is_a_tensor) {
  for (const char* file : {"1 2\n3 4\n", "[[1 2]\n [3 4]]", "ans =\n\n   1   2\n   3   4\n",
                           "{{1, 2}, {3, 4}}", "[1, 2; 3, 4]", R"({"k_eff": [[1, 2], [3, 4]]})"}) {
    BOOST_TEST(rows_in(file) == "eps_xx=1 eps_xy=2 eps_yx=3 eps_yy=4", file);
  }
}

BOOST_AUTO_TEST_CASE(a_negative_complex_number_is_no_part_of_the_one_before) {
  for (const char* file : {"[[1+2j -3+4j]\n [-3+4j 5-6j]]", "k_eff = [1+2i, -3+4i; -3+4i, 5-6i]",
                           "[[ 1 +2j -3 +4j]\n [-3 +4j  5 -6j]]",
                           "eps_xx eps_xy eps_yx eps_yy\n1+2j -3+4j -3+4j 5-6j"}) {
    BOOST_TEST(rows_in(file) == "eps_xx=1+2i eps_xy=-3+4i eps_yx=-3+4i eps_yy=5-6i",
               file << rows_in(file));
  }
  BOOST_TEST(rows_in("[[1+2j -4j]\n [-4j 5 -6e-1j]]") ==
             "eps_xx=1+2i eps_xy=-4i eps_yx=-4i eps_yy=5-6e-1i");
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

BOOST_AUTO_TEST_CASE(a_matrix_may_have_a_name_and_neighbours) {
  for (const char* file :
       {"   x  y\nx  1  2\ny  3  4\n", ",0,1\n0,1,2\n1,3,4\n", "2 2\n1 2\n3 4\n",
        "⎡1  2⎤\n⎢    ⎥\n⎣3  4⎦\n", "k_eff:\n- [1, 2]\n- [3, 4]\n", "# by my solver\n1 2\n3 4\n",
        "# k_eff\n1.,2.\n3.,4.\n", "k_eff\n1 2\n3 4\n",
        "Conductivity matrix:\n1, 2;\n3, 4\n\nvolume:\n0.9\n", "K = [1 2\n     3 4];\n",
        "array([[1, 2],\n       [3, 4]], dtype=float32)", "2×2 Matrix{Float64}:\n 1 2\n 3 4\n",
        "Reference =\n 5 6\n 7 8\nA =\n 1 2\n 3 4\n", "A = [5 6; 7 8]\nk_eff = [1 2; 3 4]\n",
        "# name: sigma\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n\n\n"}) {
    std::string rows = rows_in(file);
    std::erase(rows, '.');
    BOOST_TEST(rows == "eps_xx=1 eps_xy=2 eps_yx=3 eps_yy=4", file);
  }
  const std::string two = "A = [5 6; 7 8]\nB = [1 2; 3 4]\n";
  BOOST_TEST(mentions(message_of<InputError>([&] { rows_in(two); }), "--column A=eps_xx"));
  BOOST_TEST(rows_in(two, {.renamed = {{"A", "eps_xx"}}}) == "eps_xx=5 eps_xy=6 eps_yx=7 eps_yy=8");
  BOOST_TEST(mentions(warnings_in(two, {.renamed = {{"A", "eps_xx"}}}), "line 2"));
}

BOOST_AUTO_TEST_CASE(lists_beside_their_names_are_columns) {
  for (const char* file : {"vf =\n\n   0.1   0.2\n\nk_f = 7\nk_eff =\n\n   3\n   4\n",
                           "vf,0.1,0.2\nk_f,7,7\nk_eff,3,4\n",
                           "# name: vf\n# type: matrix\n# rows: 1\n# columns: 2\n 0.1 0.2\n\n# "
                           "name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n"
                           "# name: k_f\n# type: scalar\n7\n\n# name: k_eff\n# type: matrix\n# "
                           "rows: 2\n# columns: 1\n 3\n 4\n"}) {
    BOOST_TEST(rows_in(file) == "fraction=0.1 eps_in=7 eps_xx=3; fraction=0.2 eps_in=7 eps_xx=4",
               file);
  }
  BOOST_TEST(rows_in("# name: K\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n5\n6\n") ==
             "eps_xx=5 eps_xy=0 eps_yx=0 eps_yy=6");
  BOOST_TEST(mentions(message_of<InputError>([] { rows_in("vf = [0.1 0.2 0.3]\nk_eff = [3 4]"); }),
                      "has 2 values"));
}

BOOST_AUTO_TEST_CASE(tables_as_they_are_printed) {
  for (const char* file :
       {// An index after sorting; with a name; of two levels; wrapped; and a series.
        "    vf  k_f  k_eff\n9  0.1    7      3\n4  0.2    7      4\n",
        "     k_f  k_eff\nvf             \n0.1    7      3\n0.2    7      4\n",
        "    vf  \\\n0  0.1   \n1  0.2   \n\n   k_f  k_eff  \n0    7      3  \n1    7      4  \n",
        "|   | vf | k_f | k_eff |\n|--:|--:|--:|--:|\n| 0 | 0.1 | 7 | 3 |\n| 1 | 0.2 | 7 | 4 |\n",
        "# k_f = 7\nvf\n0.1    3\n0.2    4\nName: k_eff, dtype: int64\n",
        "   volume fraction  k_f  L2 error  k_eff\n0              0.1    7       0.5      3\n1     "
        "         0.2    7       0.6      4\n",
        // Headings that are centred over a value and its rate.
        "vf  k_f      L2            H1       k_eff\n0.1   7 1.00e-02    - 1.00e-01    -     3\n0.2 "
        "  7 2.50e-03 2.00 5.00e-02 1.00     4\n",
        " vf  k_f  rate  k_eff  mine\n0.1    7            3     8\n0.2    7   2.0      4     9\n",
        "┌─────┬─────┬───────┐\n│ vf  ┆ k_f ┆ k_eff │\n│ --- ┆ --- ┆ ---   │\n│ f64 ┆ i64 ┆ f64   "
        "│\n╞═════╪═════╪═══════╡\n│ 0.1 ┆ 7   ┆ 3     │\n│ 0.2 ┆ 7   ┆ 4     │\n",
        "{} & k\\_f & k\\_eff \\\\\nvf & & \\\\\n0.1 & 7 & 3 \\\\\n0.2 & 7 & 4 \\\\\n",
        "vf | k_f | k_eff | rate\n0.1 | 7 | 3 |\n0.2 | 7 | 4 | 2\nOverall | | --- | 2\n",
        "|vf|k_f|k_eff|rate|\n|0.1|7|3||\n|0.2|7|4|2|\n|**Slope**|||2|\n"}) {
    std::string rows = rows_in(file);
    if (rows.starts_with("fraction=0.1 eps_in=7 eps_xx=3;")) rows.erase(0, rows.find(';') + 2);
    BOOST_TEST(rows == "fraction=0.2 eps_in=7 eps_xx=4", file << rows);
  }
  BOOST_TEST(rows_in("         k_eff\nk_f vf        \n7   0.1      3\n    0.2      4\n") ==
             "eps_in=7 fraction=0.1 eps_xx=3; eps_in=7 fraction=0.2 eps_xx=4");
  BOOST_TEST(
      rows_in("k_f  7  8\nvf       \n0.1  3  4\n", {.wide = NamedEntry{"eps_in", "eps_xx"}}) ==
      "fraction=0.1 eps_in=7 eps_xx=3; fraction=0.1 eps_in=8 eps_xx=4");
  BOOST_TEST(rows_in("   k_eff\n0      3\n1      4\n") == "eps_xx=3; eps_xx=4");
  for (const char* file : {"    vf  ...  k_eff\n0  0.1  ...      3\n",
                           "     vf  k_eff\n0   0.1      3\n..  ...    ...\n9   0.2      4\n"}) {
    BOOST_TEST(mentions(message_of<InputError>([&] { rows_in(file); }), "not printed"));
  }
}

BOOST_AUTO_TEST_CASE(a_line_that_is_no_row_gets_a_warning_unless_it_is_plainly_a_title) {
  const std::string table = "vf k_f k_eff\n0.1 7 3\n0.2 7 4\n";
  for (const std::string& file :
       {table + "ERROR: no convergence at vf=0.6\n", table + "vf = 0.6\n",
        table + "gave up at k_m = 2\n0.3 7 5\n", table + "mean 7 3.5\n",
        std::string("name,k_eff\na,3\nTotal,3\n"), "ERROR: out of memory\n" + table,
        "k_yy = 9\n" + table, std::string("k_eff = 3\nthe solver gave up\n"),
        std::string("k_eff = 3, Pe = 2\n"), std::string("# shell radius = 0.3\nk_eff\n3\n"),
        std::string("k_eff = 3\nexact k_eff = 4\n")}) {
    BOOST_TEST(!warnings_in(file).empty(), file);
  }
  for (const std::string& file :
       {"Run 7\n" + table, table + "k_m = 2\n0.3 7 5\n",
        fmt::format("{0}Results for k_m = 2\n{0}", table), table + "[2 rows x 3 columns]\n"}) {
    BOOST_TEST(warnings_in(file) == "", file);
  }
  BOOST_TEST(rows_in(table + "k_m = 2\n0.3 7 5\n")
                 .ends_with("eps_xx=4; fraction=0.3 eps_in=7 eps_ex=2 eps_xx=5"));
  // A result that went wrong is no summary, and a lone one is not lost.
  BOOST_TEST(rows_in("n,k_eff\n1,3\n2,4\nlast,nan\n") == "eps_xx=3; eps_xx=4; eps_xx=nan");
  BOOST_TEST(rows_in("k_eff\n3\n\"\"\n") == "eps_xx=3; eps_xx=");
  BOOST_TEST(rows_in("n,k_eff\n1,3\n2,4\nlast,broke\n").ends_with("fault"));
  // Nor is it a row of units.
  for (const std::string first : {"N/A", "#N/A", "9 W/mK", "-9 m", "-", "(9)"}) {
    BOOST_TEST(read_table("mesh,k_eff\ncoarse," + first + "\nfine,3\n").rows.size() == 2U, first);
  }
  BOOST_TEST(rows_in("k_xx = k_yy = 3") == "eps_xx=3 eps_yy=3");
}

BOOST_AUTO_TEST_CASE(nothing_beside_the_rows_vanishes) {
  BOOST_TEST(rows_in("vf=0.7 diverged\nvf=0.3 k_eff=2\nvf=0.5\n") ==
             "fraction=0.7 eps_xx=; fraction=0.3 eps_xx=2; fraction=0.5 eps_xx=");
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
