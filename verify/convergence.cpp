// How the paper's series and truncations approach the solution of its infinite system.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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

/// The power p in the remainder O(h^p), from the solved system at h and h/2.
Check remainder(const Lattice& lattice, std::optional<Value> Tensor::*series, long order) {
  return [=](const std::string& printed, const Settings& settings) {
    const Settings fine = settings.with_digits(100);
    const PrecisionScope scope(bits_for_digits(fine.digits + 10));
    const auto miss = [&](const Expression& h) {
      const Composite composite{lattice, Radius{h}, "30-0.3i", "1-5i"};
      return abs(
          enclose_digits(
              (effective_tensor(composite, fine, {Model::paper, {}, order}).*series).value()) -
          enclose((effective_tensor(composite, fine, {Model::paper}).*series).value()));
    };
    const double power = std::log2(to_double(miss("1/32") / miss("1/64")));
    Judgement judgement =
        judge_number(printed, {std::to_string(std::lround(power)), "0", "0"}, settings.digits);
    judgement.computed = fmt::format("halving h divides the remainder by 2^{:.3f}", power);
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
  return judge_word(printed, {"converges", "diverges"}, declines, evidence);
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

/// The paper does not say what "excellent" is.
/// One per cent is about the width of a line in its figures.
Check agreement(const std::string& lattice, const std::string& fraction, long order) {
  return [=](const std::string& printed, const Settings& settings) {
    const Interval error =
        error_of(lossy(Lattice::named(lattice), fraction), {Model::paper, {}, order}, settings);
    const bool close = certainly_less(100 * error, 1);
    return judge_word(
        printed, {"excellent", "not excellent"}, close,
        fmt::format("off by {:.1e}, {} 1 %", to_double(error), close ? "within" : "beyond"));
  };
}

}  // namespace

Group convergence_group() {
  Checks checks{
      {"lambda.remainder", remainder(Lattice::oblique(), &Tensor::lambda, 20)},
      {"mu.remainder", remainder(Lattice::oblique(), &Tensor::mu, 20)},
      {"square.remainder", remainder(Lattice::square(), &Tensor::lambda, 24)},
      {"triangular.remainder", remainder(Lattice::triangular(), &Tensor::lambda, 24)},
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
