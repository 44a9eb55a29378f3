// A cell's gradient under one name. The right values are central differences of the tensor.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <complex>

#include "tests/support/shell.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {

class ThreeFibres : public Shell {
 public:
  enum Input { x, y, radius };
  using Slopes = std::array<std::complex<double>, 3>;

  ThreeFibres() { write_cell("cell.csv", fibres); }

  Slopes slopes(Input by, const std::string& material = "10") const {
    Slopes slopes;
    for (std::size_t fibre = 0; fibre < slopes.size(); ++fibre) {
      const auto eps_after = [&](double step) {
        Cell moved = fibres;
        moved[fibre][by] += step;
        write_cell("moved.csv", moved);
        const nlohmann::json eps = run("cylperm tensor --lattice square --cylinders moved.csv "
                                       "--digits 17 --format json --eps-in " +
                                       material)
                                       .json()["values"]["eps_xx"];
        return std::complex(std::stod(eps["re"].get<std::string>()),
                            std::stod(eps["im"].get<std::string>()));
      };
      slopes[fibre] = (eps_after(1e-6) - eps_after(-1e-6)) / 2e-6;
    }
    return slopes;
  }

  /// The text in which {0} to {2} are the slopes by the radii, {3} to {5} by x, and {6} to {8} by
  /// y.
  std::string filled(const std::string& pattern) {
    if (real_slopes_.empty()) {
      for (const Input by : {radius, x, y}) {
        for (const std::complex<double> slope : slopes(by)) real_slopes_.push_back(slope.real());
      }
    }
    const std::vector<double>& s = real_slopes_;
    return fmt::format(fmt::runtime(pattern), s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8]);
  }

  Finished checked(const std::string& text, const std::string& arguments) const {
    write("result.txt", text + '\n');
    return run("cylperm check --lattice square --cylinders cell.csv --rtol 1e-6 --strict " +
               arguments);
  }

 private:
  using Cell = std::array<std::array<double, 3>, 3>;
  static constexpr Cell fibres{{{0, 0, 0.3}, {0.45, 0.4, 0.2}, {0.1, 0.55, 0.1}}};

  void write_cell(const std::string& name, const Cell& cell) const {
    std::string text = "x,y,radius\n";
    for (const auto& fibre : cell) text += fmt::format("{}\n", fmt::join(fibre, ","));
    write(name, text);
  }

  std::vector<double> real_slopes_;
};

BOOST_FIXTURE_TEST_SUITE(check_gradient_lists, ThreeFibres)

const std::string by_radii = " --eps-in 10 --column grad=d_eps_xx_d_radius_each";
const std::string by_centres = " --eps-in 10 --column grad=d_eps_xx_d_centre_each";
const std::array<std::string, 2> sources{"result.txt", "--each 'cat result.txt'"};

BOOST_AUTO_TEST_CASE(a_list_passes_in_every_form_and_only_in_its_order) {
  for (const std::string pattern :
       {"grad = [{0} {1} {2}]", "grad: array([{0}, {1},\n       {2}], dtype=float32)",
        " grad =  {0:.9E}  {1:.9E}  {2:.9E}", "grad =\n\n   {0}\n   {1}\n   {2}",
        "grad = {{{0}, {1}, {2}}}", "grad [{0} {1}\n {2}]", "grad tensor([{0}, {1}, {2}])",
        "grad = {0} {1}\n {2}", "grad [1/m] = [{0} {1} {2}]", "fibre,grad\n1,{0}\n2,{1}\n3,{2}",
        ",grad\n0,{0}\n1,{1}\n2,{2}",
        "grad =\n\n  Columns 1 through 2\n\n  {0}  {1}\n\n  Column 3\n\n  {2}\n",
        R"({{"grad": [{0}, {1}, {2}]}})", R"({{"grad": {{"0": {0}, "1": {1}, "2": {2}}}}})",
        "grad\n{0}\n{1}\n{2}", "id,grad\n1,{0}\n2,{1}\n3,{2}", "id,grad\n1,\"[{0} {1} {2}]\"",
        R"([{{"id": 1, "grad": {0}}}, {{"id": 2, "grad": {1}}}, {{"id": 3, "grad": {2}}}])"}) {
    std::string swapped = pattern;
    std::swap(swapped[pattern.find("{1") + 1], swapped[pattern.find("{2") + 1]);
    for (const std::string& source : sources) {
      const Finished right = checked(filled(pattern), source + by_radii);
      BOOST_TEST((right.status == 0 && mentions(right.out, "d_eps_xx_d_radius_3")),
                 pattern << right.out << right.err);
      BOOST_TEST(
          mentions(checked(filled(swapped), source + by_radii).out, "d_eps_xx_d_radius_2 is"),
          swapped);
    }
  }
}

BOOST_AUTO_TEST_CASE(centres_have_pairs_or_two_rows_or_two_columns) {
  for (const char* pattern :
       {"grad = [[{3} {6}]\n [{4} {7}]\n [{5} {8}]]", "grad =\n {3} {4} {5}\n {6} {7} {8}",
        "grad [[{3} {6}]\n [{4} {7}]\n [{5} {8}]]",
        "grad =\n\n Columns 1 and 2:\n\n {3} {4}\n {6} {7}\n\n Column 3:\n\n {5}\n {8}",
        R"({{"grad": [[{3}, {6}], [{4}, {7}], [{5}, {8}]]}})"}) {
    for (const std::string& source : sources) {
      const Finished finished = checked(filled(pattern), source + by_centres);
      BOOST_TEST((finished.status == 0 && mentions(finished.out, "d_eps_xx_d_y_3")),
                 pattern << finished.out << finished.err);
    }
  }
  const std::string columns =
      "result.txt --eps-in 10 --columns d_eps_xx_d_x_each,d_eps_xx_d_y_each";
  BOOST_TEST(checked(filled("{3} {6}\n{4} {7}\n{5} {8}"), columns).status == 0);
  BOOST_TEST(checked(filled("{6} {3}\n{7} {4}\n{8} {5}"), columns).status == 1);
}

BOOST_AUTO_TEST_CASE(whole_numbers_with_gaps_are_no_index) {
  const std::string table = filled("pixel,grad\n64,{0}\n12,{1}\n40,{2}");
  BOOST_TEST(mentions(checked(table, "result.txt" + by_radii).err, "--label pixel"));
  BOOST_TEST(checked(table, "result.txt --label pixel" + by_radii).status == 0);
}

BOOST_AUTO_TEST_CASE(a_common_factor_holds_for_every_part_of_a_row) {
  const Slopes s = slopes(radius);
  const std::string row = fmt::format(
      "grad =\n\n 1.0e+03 *\n\n Columns 1 through 2\n\n {:.11f} {:.11f}\n\n Column 3\n\n {:.11f}",
      s[0].real() / 1000, s[1].real() / 1000, s[2].real() / 1000);
  BOOST_TEST(checked(row, "result.txt" + by_radii).status == 0);
}

BOOST_AUTO_TEST_CASE(complex_values_keep_their_parts) {
  const Slopes s = slopes(radius, "4+3i");
  for (const char* pattern :
       {"grad = [{0}{1:+}j {2}{3:+}j\n {4}{5:+}j]", "grad = ({0},{1}) ({2},{3}) ({4},{5})",
        R"({{"grad": [[{0}, {1}], {{"im": {3}, "re": {2}}}, "{4}{5:+}i"]}})"}) {
    for (const int sign : {1, -1}) {
      const Finished finished =
          checked(fmt::format(fmt::runtime(pattern), s[0].real(), sign * s[0].imag(), s[1].real(),
                              sign * s[1].imag(), s[2].real(), sign * s[2].imag()),
                  "result.txt --eps-in 4+3i --column grad=d_eps_xx_d_radius_each");
      BOOST_TEST(mentions(finished.out, sign == 1 ? "PASS" : "conjugate"),
                 pattern << finished.out << finished.err);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_list_of_another_length_or_shape_is_refused) {
  struct Refusal {
    const char* pattern;
    const std::string& mapping;
    const char* cause;
  };
  for (const auto& [pattern, mapping, cause] :
       {Refusal{"grad = [{0}, {1}]", by_radii, "for 2 cylinders, and the cell has 3"},
        {"grad [9.9 8.8\n {0} {1} {2}]", by_radii, "for 5 cylinders"},
        {"grad = {0} {1} {2}\n 9.9", by_radii, "for 4 cylinders"},
        {R"({{"grad": {{"2": {0}, "0": {1}, "1": {2}}}}})", by_radii, "out of order"},
        {"fibre,grad\n3,{0}\n2,{1}\n1,{2}", by_radii, "out of order"},
        {"grad = {0}", by_radii, "for 1 cylinder,"},
        {"grad\n{0}\n{1}\n{2}\n0.0", by_radii, "for 4 cylinders"},
        {"grad = [{0} ... {2}]", by_radii, "none left out"},
        {R"({{"grad": []}})", by_radii, "needs a plain list"},
        {R"({{"grad": [{0}, null, {2}]}})", by_radii, "d_eps_xx_d_radius_2"},
        {"grad = [{3} {6} {4} {7} {5} {8}]", by_centres, "needs a pair"},
        {"grad\n{3}\n{6}\n{4}\n{7}\n{5}\n{8}", by_centres, "a column each"},
        {"radius,grad\n0.3,{0}\n0.2,{1}\n0.1,{2}", by_radii, "--label radius"}}) {
    for (const std::string& source : sources) {
      const Finished finished = checked(filled(pattern), source + mapping);
      BOOST_TEST((finished.status != 0 && mentions(finished.out + finished.err, cause)),
                 pattern << finished.out << finished.err);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_level_of_a_study_has_its_list) {
  const Slopes s = slopes(radius);
  for (const double bias : {0.0, 0.02}) {
    std::string lines;
    for (const int n : {16, 32, 64, 128}) {
      const double factor = 1 + bias + 3.0 / (n * n);
      lines += fmt::format(R"({{"n": {}, "d_eps_xx_d_radius_each": [{}, {}, {}]}})"
                           "\n",
                           n, factor * s[0].real(), factor * s[1].real(), factor * s[2].real());
    }
    write("study.json", lines);
    const Finished finished =
        run("cylperm check study.json --lattice square --cylinders cell.csv --eps-in 10 --study n");
    BOOST_TEST(finished.status == (bias == 0 ? 0 : 1), finished.out << finished.err);
  }
}

BOOST_AUTO_TEST_CASE(a_list_under_the_name_of_one_value_is_told_its_name) {
  for (const char* pattern : {"k_eff = 2.1\nd_eps_xx_d_radius = [{0} {1} {2}]",
                              R"({{"d_eps_xx_d_radius": [{0}, {1}, {2}]}})"}) {
    const Finished finished = checked(filled(pattern), "result.txt --eps-in 10");
    BOOST_TEST(mentions(finished.out + finished.err, "d_eps_xx_d_radius_each"), pattern);
  }
}

BOOST_AUTO_TEST_CASE(a_list_that_cannot_be_read_is_not_taken_for_the_log) {
  const std::string each = "--eps-in 10 --each 'cat result.txt'";
  const std::string first = filled("d_eps_xx_d_x_1 = {3}\n");
  BOOST_TEST(checked(first + "solving for d_eps_xx_d_radius_each", each).status == 0);
  const Finished unread = checked(first + "d_eps_xx_d_radius_each (adjoint) [1.5 2.5 3.5]", each);
  BOOST_TEST((unread.status == 1 && mentions(unread.err, "was not checked")));
  BOOST_TEST(
      mentions(checked("1 2 3", each + " --prints d_eps_xx_d_radius_each").err, "single numbers"));
}

BOOST_AUTO_TEST_CASE(a_sweep_carries_a_list_along) {
  write("cases.json", R"({"eps_in": 10, "d_eps_xx_d_radius_each": [7.5, 6.1, 1.7]})");
  BOOST_TEST(mentions(
      run("cylperm sweep --cases cases.json --lattice square --cylinders cell.csv --format csv")
          .out,
      "[7.5, 6.1, 1.7]"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace cylperm::test
