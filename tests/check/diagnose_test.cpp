// Each mistake is planted by the dense solver in doubles, or by its formula,
// not by the code that finds it.

#include <fmt/format.h>

#include "cylperm/check/check.hpp"
#include "cylperm/check/report/report_words.hpp"
#include "cylperm/composite/dense_tensor.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_AUTO_TEST_SUITE(check_diagnose)

using Entries = Symmetric<Complex<double>>;

Composite right() { return {Lattice::oblique(), Radius{"0.2"}, "30-0.3i", "1-5i"}; }
Entries solved(const Composite& composite) { return dense_tensor<double>(composite, 30); }

/// Every diagnosis of a row that must fail.
std::string diagnosis(const Entries& eps, const std::string& radius = "0.2", int digits = 17) {
  std::string file =
      "lattice,radius,eps_in,eps_ex,eps_xx,eps_xy,eps_yy\noblique," + radius + ",30-0.3i,1-5i";
  for (const auto* entry : eps.entries()) {
    file += fmt::format(",{0:.{2}g}{1:+.{2}g}i", entry->re, entry->im, digits);
  }
  const RowCheck row = check(read_cases(file), {}, {1}).rows.at(0);
  BOOST_TEST(!row.passed);
  std::string text;
  for (const std::string& each : row.diagnoses) text += each + '|';
  return text;
}

void require_only(const std::string& found, const std::string& expected) {
  BOOST_TEST(mentions(found, expected));
  BOOST_TEST(std::ranges::count(found, '|') == 1, found);
}

BOOST_AUTO_TEST_CASE(conventions) {
  const Entries eps = solved(right());
  const Complex<double> host{1, -5};
  require_only(diagnosis({conj(eps.xx), conj(eps.xy), conj(eps.yy)}), "conjugated loss sign");
  require_only(diagnosis({eps.yy, eps.xy, eps.xx}), "swapped axes");
  require_only(diagnosis({eps.xx, -eps.xy, eps.yy}), "sign of eps_xy");
  require_only(diagnosis({eps.xx / host, eps.xy / host, eps.yy / host}), "divided by eps_ex");
  require_only(diagnosis(solved({right().lattice, right().size, "1-5i", "30-0.3i"})),
               "swapped materials");
}

// With a radius given, the two mistakes of scale cannot be told apart, and both are named.
BOOST_AUTO_TEST_CASE(sizes) {
  Composite composite = right();
  composite.size = Radius{"0.4"};
  BOOST_TEST(
      mentions(diagnosis(solved(composite)), "diameter for radius: the cylinders were twice"));
  BOOST_TEST(mentions(diagnosis(solved(composite), "0.8"),
                      "diameter for radius: the cylinders were half"));
  composite = right();
  composite.lattice = {"2", "2*exp(3*pi*i/8)"};
  BOOST_TEST(mentions(diagnosis(solved(composite)), "half periods: the lattice was twice"));

  const RowCheck eta = check(read_cases("lattice,eta1\nsquare,0.785398163\n")).rows.at(0);
  BOOST_TEST((eta.diagnoses.size() == 1 && mentions(eta.diagnoses.at(0), "half periods")));
}

BOOST_AUTO_TEST_CASE(approximations) {
  const Complex<double> garnett =
      evaluate<double>("(1-5i)*(2/(1-(29+4.7i)/(31-5.3i)*pi*0.04/sin(3*pi/8))-1)");
  require_only(diagnosis({garnett, {}, garnett}), "Maxwell Garnett");
  require_only(diagnosis(dense_tensor<double>(right(), 1)), "low truncation: 1 multipole order|");
  require_only(diagnosis(dense_tensor<double>(right(), 3)), "low truncation: 3 multipole orders");
  require_only(diagnosis(dense_tensor<double>(right(), 30, Model::paper)),
               "the paper's diagonal M");
}

BOOST_AUTO_TEST_CASE(the_printed_psi) {
  const PrecisionScope scope(100);
  const Mixture<Interval> mixture = enclose_mixture(right());
  const Tensor paper = effective_tensor(right(), {}, {Model::paper});
  const auto with = [&](const Symmetric<double>& psi) {
    return paper_tensor<double>(
        {to_double(mixture.eps_ex), to_double(mixture.alpha), to_double(mixture.fraction)}, psi,
        inverse(to_double(enclose(paper.lambda.value()))),
        inverse(to_double(enclose(paper.mu.value()))));
  };
  require_only(diagnosis(with({3.20196, 0.14575, -0.06037})), "doubled Psi, to five decimals");
  const Symmetric<Value> psi = lattice_constants(right().lattice, 2).psi;
  const double doubled = 2 * psi.xx.to_complex().real();
  require_only(diagnosis(with({doubled, 2 * psi.xy.to_complex().real(), pi<double>() - doubled})),
               "doubled Psi|");
}

BOOST_AUTO_TEST_CASE(rounded_inputs) {
  Composite composite = right();
  composite.size = Radius{"1/3"};
  require_only(diagnosis(solved(composite), "0.3333"),
               "rounded in the file: the answers hold for radius = 0.333333333333|");
  require_only(diagnosis(solved(composite), "0.33", 9), "rounded in the file");
  BOOST_TEST(diagnosis(solved(composite), "0.3336").empty());
}

BOOST_AUTO_TEST_CASE(one_value_cannot_show_that_an_input_was_rounded) {
  const RowCheck row =
      check(read_cases("lattice,fraction,eps_in,eps_xx\nsquare,0.125,10,1.22790\n")).rows.at(0);
  BOOST_TEST(row.diagnoses.at(0).starts_with("possibly"));
}

// Within a lone cylinder the field is 2/(1 + ε) of the mean.
BOOST_AUTO_TEST_CASE(the_sign_of_the_field) {
  const RowCheck row = check(read_cases("lattice,radius,eps_in,at,u,Ex\nsquare,1e-9,4,5e-10,-2."
                                        "0000000000000e-10,-0.400000\n"))
                           .rows.at(0);
  BOOST_TEST(mentions(row.diagnoses.at(0), "E is -grad u"));
}

/// Of the last row of a table "fraction,eps_xx" on the square lattice.
std::string diagnosis_in(const std::string& rows, const CheckOptions& options = {},
                         const Record& given = {{"lattice", "square"}, {"eps_in", "10"}}) {
  return diagnosis_of(
      check(read_cases("fraction,eps_xx\n" + rows, given), options, {1}).rows.back());
}

std::string row_of(const char* fraction, double value, int digits = 12) {
  return fmt::format("{},{:.{}g}\n", fraction, value, digits);
}

double square_array(const char* fraction, long orders = 30) {
  return dense_tensor<double>({Lattice::square(), Fraction{fraction}, "10"}, orders).xx.re;
}

BOOST_AUTO_TEST_CASE(porosities_and_cells_of_two_discs) {
  BOOST_TEST(diagnosis_in(row_of("0.7", square_array("0.3"))).starts_with("porosity for fraction"));
  BOOST_TEST(diagnosis_in(row_of("0.9", square_array("0.1"))).starts_with("porosity for fraction"));
  BOOST_TEST(diagnosis_in(row_of("0.3", square_array("0.3") / 0.7))
                 .starts_with("the result divided by the porosity"));
  BOOST_TEST(diagnosis_in(row_of("0.3", square_array("0.6"))).starts_with("a two-disc cell"));
  const double hexagonal = solved({Lattice::triangular(), Fraction{"0.4"}, "10"}).xx.re;
  BOOST_TEST(
      mentions(diagnosis_in(row_of("0.4", hexagonal), {}, {{"tau", "sqrt(3)*i"}, {"eps_in", "10"}}),
               "second disc stood in the middle"));
}

// The square lattice's Σ P^-4 is Γ(1/4)^8/(960 π²) = 3.1512120021539.
BOOST_AUTO_TEST_CASE(sums_in_other_conventions) {
  const auto of = [](const std::string& table) {
    return diagnosis_of(check(read_cases(table)).rows.at(0));
  };
  BOOST_TEST(of("tau,S2,S4,S6\ni,3.14159265,3.15121200,0\n") ==
             "sums indexed by the power: your S4 is our S2");
  BOOST_TEST(of("period1,period2,S2\n2,2i,0.196950750\n").starts_with("sums not scaled by ell"));
  BOOST_TEST(mentions(of("period1,period2,S4\n2,2i,0.196950750\n"), "our S2, and not scaled"));
}

BOOST_AUTO_TEST_CASE(a_cause_must_hold_across_the_file) {
  const std::string cut = row_of("0.7", square_array("0.7", 3));
  BOOST_TEST(diagnosis_in(row_of("0.6", square_array("0.6", 3)) + cut) ==
             "a low truncation: 3 multipole orders");
  BOOST_TEST(diagnosis_in(row_of("0.6", square_array("0.6")) + cut).starts_with("possibly"));
  BOOST_TEST(diagnosis_in(row_of("0.6", square_array("0.6", 2)) + cut).starts_with("possibly"));
}

BOOST_AUTO_TEST_CASE(a_fit_within_the_tolerance_alone_is_not_enough) {
  BOOST_TEST(diagnosis_in(row_of("0.7", square_array("0.7", 3) * (1 + 2e-5)), {"1e-4"}).empty());
  BOOST_TEST(diagnosis_in(row_of("0.7", square_array("0.3") * (1 + 2e-5)), {"1e-4"})
                 .starts_with("possibly porosity"));
  BOOST_TEST(!diagnosis_in(row_of("0.7", square_array("0.7", 2), 4)).starts_with("a low"));
}

BOOST_AUTO_TEST_CASE(equal_values_are_one_piece_of_evidence) {
  const RowCheck row =
      check(read_cases("lattice,fraction,eps_in,eps_xx,eps_yy\nsquare,0.125,10,1.22790,1.22790\n"))
          .rows.at(0);
  BOOST_TEST(diagnosis_of(row).starts_with("possibly"));
}

BOOST_AUTO_TEST_CASE(single_precision_is_named_where_the_digits_show_it) {
  BOOST_TEST(diagnosis_in(row_of("0.3", static_cast<float>(square_array("0.3")), 17))
                 .starts_with("single precision"));
  BOOST_TEST(diagnosis_in(row_of("0.3", square_array("0.3") + 3e-8, 17)).empty());
}

BOOST_AUTO_TEST_CASE(a_bias_in_singles_is_not_their_rounding) {
  const auto biased = [](const char* fraction, double bias) {
    return row_of(fraction, static_cast<float>(square_array(fraction) * (1 + bias)), 17);
  };
  BOOST_TEST(diagnosis_in(biased("0.3", 3e-6) + biased("0.4", 3e-6)).empty());
  BOOST_TEST(diagnosis_in(biased("0.3", 3e-6)).starts_with("possibly single"));
}

BOOST_AUTO_TEST_CASE(the_wrong_lattice_and_the_wrong_polarisation) {
  const double hexagonal = solved({Lattice::triangular(), Fraction{"0.6"}, "10"}).xx.re;
  BOOST_TEST(diagnosis_in(row_of("0.6", hexagonal)) ==
             "the wrong lattice: the cylinders stood on a triangular one");
  BOOST_TEST(
      diagnosis_in(row_of("0.6", square_array("0.6")), {}, {{"lattice", "hex"}, {"eps_in", "10"}})
          .ends_with("on a square one"));
  BOOST_TEST(
      diagnosis_in(row_of("0.31234", 1 + 9 * 0.31234)).starts_with("the wrong polarisation"));
}

BOOST_AUTO_TEST_CASE(a_cell_of_many_cylinders_is_diagnosed) {
  // 25 discs on a grid are the square array.
  CylinderList discs;
  for (int x = 0; x < 5; ++x) {
    for (int y = 0; y < 5; ++y) discs.rows.push_back({"", {{"at", fmt::format("{}+{}i", x, y)}}});
  }
  const Case given = Case({{"period1", "5"},
                           {"period2", "5i"},
                           {"radius", "0.3"},
                           {"eps_in", "10"},
                           {"cylinders", "grid"}})
                         .with_cylinders(std::make_shared<const CylinderList>(discs));
  const std::string swapped =
      fmt::format("{:.7f}", solved({Lattice::square(), Radius{"0.3"}, "1", "10"}).xx.re);
  const CaseRow row{1, given, {{"eps_xx", Column::Part::whole, swapped, swapped}}, {}};
  BOOST_TEST(diagnosis_of(check({{row}, {}}, {}, {1}).rows.at(0)).starts_with("swapped materials"));
}

BOOST_AUTO_TEST_CASE(an_error_that_nothing_reproduces_gets_no_name) {
  Entries eps = solved(right());
  eps.xx.re *= 1.001;
  BOOST_TEST(diagnosis(eps).empty());
  // A usual mistake and another on top of it.
  BOOST_TEST(diagnosis({conj(eps.xx), conj(eps.xy), conj(eps.yy)}).empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
