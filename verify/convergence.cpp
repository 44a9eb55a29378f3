// How the paper's series and truncations approach the solution of its infinite system.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/series/series.hpp"
#include "verify/audit/examples.hpp"

namespace cylperm::audit {
namespace {

/// How far the paper's formula, cut as `method` says, lies from the same uncut.
Interval error_of(const Composite& composite, const Method& method, const Settings& settings) {
  const Tensor cut = effective_tensor(composite, settings, method);
  const Symmetric<Box> truth =
      enclose_entries(effective_tensor(composite, settings, {Model::paper}));
  const Bound rounding = scale_of(truth) * magnitude(power_of_ten(-settings.digits));
  return relative_distance(Symmetric<Box>::from([&](int i, int j) {
                             return widened(enclose_digits(cut(i, j)), rounding);
                           }),
                           truth);
}

/// The power p in the remainder O(h^p) of a series that is cut after h^order: that of the next
/// exact term. On this lattice S_k vanishes unless `period` divides k.
Check remainder(const Lattice& lattice, long period, bool of_mu, long order) {
  return [=](const std::string& printed, const Settings& settings) {
    constexpr long further = 16;
    const auto is_beyond = [&](const auto& term) { return term.h_power > order; };
    const Series<SeriesTerm> exact = exact_series(order + further);
    const Series<NumericTerm> numeric = numeric_series(lattice, order + further, settings);
    const auto possible = terms_with_period(of_mu ? exact.mu : exact.lambda, period);
    const auto& certain = of_mu ? numeric.mu : numeric.lambda;
    const auto first_possible = std::ranges::find_if(possible, is_beyond);
    const auto first_certain = std::ranges::find_if(certain, is_beyond);
    if (first_certain == certain.end() || first_possible == possible.end() ||
        first_possible->h_power != first_certain->h_power) {
      throw Unreachable("the next term of the series cannot be told from zero");
    }
    Judgement judgement =
        judge_number(printed, {std::to_string(first_certain->h_power), "0", "0"}, settings.digits);
    judgement.computed =
        fmt::format("the next term that is not zero has h^{}", first_certain->h_power);
    return judgement;
  };
}

/// Each finer cut must leave a hundredth of the error at most.
Judgement judge_decline(const std::string& printed, const std::vector<Interval>& errors) {
  const bool declines =
      std::ranges::adjacent_find(errors, [](const Interval& before, const Interval& after) {
        return !certainly_less(100 * after, before);
      }) == errors.end();
  std::string evidence = "errors";
  for (const Interval& error : errors) evidence += " " + format_bound(magnitude(error));
  return sampled(judge_word(printed, {"converges", "diverges"}, declines, evidence));
}

Check declining(const std::vector<Method>& methods) {
  return [=](const std::string& printed, const Settings& settings) {
    std::vector<Interval> errors;
    errors.reserve(methods.size());
    for (const Method& method : methods) {
      errors.push_back(error_of(lossy(Lattice::oblique(), "0.4"), method, settings));
    }
    return judge_decline(printed, errors);
  };
}

/// ε*/ε_ex = I + πδM Σ (δΨM)^n, against the closed form.
Judgement neumann_series(const std::string& printed, const Settings& settings) {
  const Composite composite = lossy(Lattice::oblique(), "0.4");
  const Variables symbols = symbols_of(composite, settings);
  const Symmetric<Interval> psi = psi_of(composite.lattice, settings);
  const Box delta = Interval(2 / pi<Interval>()) * symbols.at("f") * symbols.at("alpha");
  const std::array<Box, 2> delta_m{delta * symbols.at("lambda"), delta * symbols.at("mu")};
  const Symmetric<Box> closed =
      enclose_entries(effective_tensor(composite, settings, {Model::paper}));

  Symmetric<Box> term{delta_m[0], {}, delta_m[1]};
  Symmetric<Box> sum{{1}, {}, {1}};
  std::vector<Interval> errors;
  for (int count = 1; count <= 30; ++count) {
    sum =
        Symmetric<Box>::from([&](int i, int j) { return sum(i, j) + pi<Interval>() * term(i, j); });
    term = Symmetric<Box>::from([&](int i, int j) {
      return (psi(0, j) * term(i, 0) + psi(1, j) * term(i, 1)) * delta_m[j];
    });
    if (count % 10 == 0) {
      errors.push_back(relative_distance(
          Symmetric<Box>::from([&](int i, int j) { return symbols.at("eps_ex") * sum(i, j); }),
          closed));
    }
  }
  return judge_decline(printed, errors);
}

/// The paper does not say what "excellent" is, so the measure of 1 % is ours.
Check agreement(const std::string& lattice, const std::string& fraction, long order) {
  return [=](const std::string& printed, const Settings& settings) {
    const auto error_at = [&](const std::string& f, long digits) {
      return error_of(lossy(Lattice::named(lattice), f), {Model::paper, {}, order},
                      settings.with_digits(digits));
    };
    const Interval error = error_at(fraction, settings.digits);
    const bool close = certainly_less(100 * error, 1);
    std::string evidence = fmt::format("off by {:.2g} %", 100 * to_double(error));
    if (!close) {
      long within = 0;
      for (long beyond = std::lround(1000 * read_double(fraction)); beyond - within > 1;) {
        const long middle = (within + beyond) / 2;
        (certainly_less(100 * error_at(fmt::format("{}/1000", middle), 8), 1) ? within : beyond) =
            middle;
      }
      evidence +=
          fmt::format("; it passes 1 % between f = 0.{:03} and 0.{:03}", within, within + 1);
    }
    Judgement judgement = judge_word(printed, {"excellent", "not excellent"}, close, {});
    judgement.computed = evidence;
    return judgement;
  };
}

}  // namespace

Group convergence_group() {
  Checks checks{
      {"lambda.remainder", remainder(Lattice::oblique(), 1, false, 20)},
      {"mu.remainder", remainder(Lattice::oblique(), 1, true, 20)},
      {"square.remainder", remainder(Lattice::square(), 2, false, 24)},
      {"triangular.remainder", remainder(Lattice::triangular(), 3, false, 24)},
      {"system.series",
       declining({{Model::paper, {}, 20}, {Model::paper, {}, 40}, {Model::paper, {}, 60}})},
      {"system.truncation", declining({{Model::paper, 2}, {Model::paper, 4}, {Model::paper, 8}})},
      {"tensor.neumann_series", neumann_series}};
  const auto add_agreement = [&](const std::string& lattice, long order,
                                 std::initializer_list<const char*> fractions) {
    for (const char* fraction : fractions) {
      checks[fmt::format("{}.agreement.{}", lattice, fraction)] =
          agreement(lattice, fraction, order);
    }
  };
  add_agreement("square", 24, {"0.5", "0.7", "0.78"});
  add_agreement("triangular", 24, {"0.5", "0.7", "0.9"});
  add_agreement("oblique", 20, {"0.5", "0.7", "0.84"});
  return {"convergence", 30, checks};
}

}  // namespace cylperm::audit
