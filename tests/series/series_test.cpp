#include <fmt/format.h>

#include "cylperm/write/series_text.hpp"
#include "tests/support/testing.hpp"

namespace cylperm::test {
BOOST_FIXTURE_TEST_SUITE(series_series, Precise)

// The series is dominated by one in 2h, so at h = 1/20 its remainder is below 1e-62.
BOOST_AUTO_TEST_CASE(order_60_matches_the_solved_system) {
  const Composite composite{Lattice::from_tau("0.3+1.1i"), Radius{"1/20"}, "30-0.3i", "1-5i"};
  const Tensor solved = effective_tensor(composite, {80}, {Model::paper});
  const LatticeConstants constants = lattice_constants(composite.lattice, 30, {80});
  const Box alpha = enclose(Expression("(29+4.7i)/(31-5.3i)"));
  const auto power = [](const Box& base, long exponent) {
    return enclose(Expression(fmt::format("x^{}", exponent), {"x"}), {{"x", base}});
  };
  const auto scale_of = [&](const auto& term) {
    return Interval(pow(Interval(20), -term.h_power)) * power(alpha, term.alpha_power);
  };
  const auto miss = [&](const std::vector<SeriesTerm>& terms, const Value& truth, long order) {
    Box sum;
    for (const SeriesTerm& term : terms) {
      Box product = enclose_decimal(term.coefficient) * scale_of(term);
      for (const auto& [k, exponent] : term.sum_powers) {
        product = product * power(enclose(constants.sum(k)), exponent);
      }
      if (term.h_power <= order) sum += product;
    }
    return magnitude(sum - enclose(truth));
  };

  const Series<SeriesTerm> series = exact_series(60);
  for (const auto& [terms, truth] :
       {std::pair{series.lambda, solved.lambda.value()}, {series.mu, solved.mu.value()}}) {
    BOOST_TEST((miss(terms, truth, 60) < Bound(1e-62) &&
                Bound(10) * miss(terms, truth, 60) < miss(terms, truth, 58)));
  }
  Box numeric;
  for (const NumericTerm& term : numeric_series(composite.lattice, 60, {75}).mu) {
    numeric += enclose(term.value) * scale_of(term);
  }
  BOOST_TEST((magnitude(numeric - enclose(solved.mu.value())) < Bound(1e-62)));
}

BOOST_AUTO_TEST_CASE(the_first_terms_read_as_in_the_paper) {
  BOOST_TEST(format_series(exact_series(14), 14, Notation::plain) ==
             "lambda = 1\n  + 3*alpha^2*S2^2*h^8\n  + 5*alpha^2*S3^2*h^12\n  + "
             "30*alpha^3*S2^2*S3*h^14\n  + O(h^16)\n\n"
             "mu = 1\n  + 3*alpha^2*S2^2*h^8\n  + 5*alpha^2*S3^2*h^12\n  - "
             "30*alpha^3*S2^2*S3*h^14\n  + O(h^16)\n");
  BOOST_TEST(mentions(format_series(exact_series(8), 8, Notation::latex),
                      R"(3 \alpha^{2} S_{2}^{2} h^{8})"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace cylperm::test
