// The coefficients of the paper's series, as exact polynomials, and the sign in its system.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "cylperm/write/series_text.hpp"
#include "verify/audit/examples.hpp"
#include "verify/audit/printed_polynomial.hpp"

namespace cylperm::audit {
namespace {

/// One of the series as the paper prints it.
struct PrintedSeries {
  std::string id;
  std::vector<SeriesTerm> Series<SeriesTerm>::*which;
  /// On its lattice S_k vanishes unless this divides k.
  long period;
  std::vector<long> powers;

  std::vector<SeriesTerm> terms() const {
    return terms_with_period(exact_series(powers.back()).*which, period);
  }
};

Verdict verdict_on(bool equal) { return equal ? Verdict::confirmed : Verdict::erratum; }

Check coefficient(const PrintedSeries& series, long power) {
  return [=](const std::string& printed, const Settings& /*settings*/) {
    const std::string computed = format_coefficient(series.terms(), power);
    return Judgement{verdict_on(read_polynomial(printed) == read_polynomial(computed)), computed};
  };
}

/// The powers that the paper leaves out are claims too.
Check powers_present(const PrintedSeries& series) {
  return [=](const std::string& printed, const Settings& /*settings*/) {
    std::set<long> powers;
    for (const SeriesTerm& term : series.terms()) powers.insert(term.h_power);
    const std::string computed = fmt::format("{}", fmt::join(powers, " "));
    return Judgement{verdict_on(printed == computed), computed};
  };
}

// With G = ±α…, the system gives c_0 = αλ y and d_0 = αμ y. Along a mirror line the true tensor is
// ε/ε_ex = 1 + 2f g/(1 - 2fΨg/π), with g = c_0 along x and g = -d_0 along y.
Judgement sign_of_y(const std::string& printed, const Settings& settings) {
  const Composite composite = lossy(rectangular(), "0.4");
  const Variables symbols = symbols_of(composite, settings);
  const Tensor tensor = effective_tensor(composite, settings);
  const auto y = [&](const Value& entry, const std::string& psi, const std::string& series) {
    const Box excess = enclose(entry) / symbols.at("eps_ex") - Box{1};
    const Box g =
        excess / (Interval(2) * symbols.at("f") * (1 + excess * symbols.at(psi) / pi<Interval>()));
    return g / (symbols.at("alpha") * symbols.at(series));
  };
  Comparison comparison;
  comparison.add(
      printed, {},
      {{"y_upper", y(tensor.xx, "psi11", "lambda")}, {"y_lower", -y(tensor.yy, "psi22", "mu")}});
  return comparison.judge(settings.digits);
}

/// With the triangular lattice's sums, the square series keeps only the terms in S_6.
Judgement series_cited(const std::string& printed, const Settings& /*settings*/) {
  const auto coefficient_of = [](long period) {
    return format_coefficient(PrintedSeries{{}, &Series<SeriesTerm>::lambda, period, {12}}.terms(),
                              12);
  };
  return judge_word(
      printed, {"square series", "triangular series"}, coefficient_of(2) == coefficient_of(3),
      fmt::format("the coefficient of h^12 is {}, not {}", coefficient_of(3), coefficient_of(2)));
}

}  // namespace

Group series_group() {
  constexpr auto lambda = &Series<SeriesTerm>::lambda;
  const std::vector<long> general_powers{8, 12, 14, 16, 18, 20};
  const std::vector<PrintedSeries> all{{"lambda", lambda, 1, general_powers},
                                       {"mu", &Series<SeriesTerm>::mu, 1, general_powers},
                                       {"square.lambda", lambda, 2, {8, 16, 24}},
                                       {"triangular.lambda", lambda, 3, {12, 24}}};
  Checks checks{{"system.sign", sign_of_y}, {"triangular.series_cited", series_cited}};
  for (const PrintedSeries& series : all) {
    checks[series.id + ".powers"] = powers_present(series);
    checks[series.id + ".h0"] = coefficient(series, 0);
    for (const long power : series.powers) {
      checks[fmt::format("{}.h{}", series.id, power)] = coefficient(series, power);
    }
  }
  return {"series", 100, checks};
}

}  // namespace cylperm::audit
