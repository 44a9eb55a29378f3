// Every number that the paper prints for its three lattices, by Ewald's sum.

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/reduced_basis.hpp"
#include "cylperm/numeric/limits.hpp"
#include "verify/audit/examples.hpp"

namespace cylperm::audit {
namespace {

/// The claims about all sums are tried up to this order.
constexpr long highest_order = 60;

/// One lattice's constants, summed once for all the claims about them.
class SharedConstants {
 public:
  explicit SharedConstants(Lattice lattice) : lattice_(std::move(lattice)) {}

  Value get(const std::string& name, const Settings& settings) {
    const std::lock_guard lock(mutex_);
    NamedValues& values = by_digits_[settings.digits];
    if (values.empty()) values = lattice_constants(lattice_, 6, settings, SumMethod::ewald).named();
    return std::ranges::find(values, name, &NamedValue::name)->value;
  }

 private:
  Lattice lattice_;
  std::mutex mutex_;
  std::map<long, NamedValues> by_digits_;
};

Check constant(const std::shared_ptr<SharedConstants>& constants, const std::string& name) {
  return [=](const std::string& printed, const Settings& settings) {
    return judge_number(printed, constants->get(name, settings), settings.digits);
  };
}

/// The printed formula in k lists the orders whose sums do not vanish.
Check nonzero_sums(const std::string& lattice) {
  return [=](const std::string& printed, const Settings& settings) {
    const LatticeConstants constants =
        lattice_constants(Lattice::named(lattice), highest_order, settings);
    Comparison orders;
    long count = 0;
    for (long order = 2; order <= highest_order; ++order) {
      if (!contains_zero(enclose(constants.sum(order)))) {
        orders.add(printed, {{"k", {Interval(++count)}}}, {{"value", {Interval(order)}}});
      }
    }
    Judgement judgement = orders.judge(settings.digits);
    if (judgement.verdict == Verdict::confirmed) {
      judgement.computed = fmt::format("the other sums up to S{} vanish to {} digits",
                                       highest_order, settings.digits);
    }
    return sampled(judgement);
  };
}

Check real_sums(const std::string& lattice) {
  return [=](const std::string& printed, const Settings& settings) {
    const LatticeConstants constants =
        lattice_constants(Lattice::named(lattice), highest_order, settings);
    const bool real = std::ranges::all_of(
        constants.sums, [](const Value& sum) { return contains_zero(enclose(sum).im); });
    return sampled(
        judge_word(printed, {"real", "complex"}, real,
                   fmt::format("up to S{}, to {} digits", highest_order, settings.digits)));
  };
}

/// For even k, the four nearest points of a square lattice add 4 to S_k, and the bound on the rest
/// falls with k. So if that is below 1 at one order, s_k = S_k/ℓ^2k exceeds 3 · 4^k from there on.
Judgement bounded_sums(const std::string& printed, const Settings& settings) {
  const Lattice lattice{"1/2", "i/2"};
  constexpr double reach = 1.4;
  const bool grows = half_lattice(reduce<double>(lattice).tau(), reach).size() == 2 &&
                     power_tail(2 * highest_order, reach) < Bound(1);
  const LatticeConstants constants = lattice_constants(lattice, highest_order, settings);
  const auto size = [&](long k) {
    return Interval(abs(enclose(constants.sum(k))) / pow(enclose(constants.ell).re, 2 * k));
  };
  return judge_word(printed, {"unbounded", "bounded"}, grows,
                    fmt::format("s{} = {} for the periods 1/2 and i/2", highest_order,
                                format_short(size(highest_order), 3)));
}

}  // namespace

Group constants_group() {
  Checks checks{{"sums.bounded", bounded_sums}};
  const std::map<std::string, std::vector<std::string>> printed_sums{
      {"square", {"S2", "S4", "S6"}},
      {"triangular", {"S3", "S6"}},
      {"oblique", {"S2", "S3", "S4", "S5"}}};
  for (auto [lattice, names] : printed_sums) {
    names.insert(names.end(), {"eta1", "psi11", "psi12", "psi22"});
    const auto constants = std::make_shared<SharedConstants>(Lattice::named(lattice));
    for (const std::string& name : names) {
      checks[fmt::format("{}.{}", lattice, name)] = constant(constants, name);
    }
  }
  for (const std::string lattice : {"square", "triangular"}) {
    checks[lattice + ".nonzero_sums"] = nonzero_sums(lattice);
    checks[lattice + ".real_sums"] = real_sums(lattice);
  }
  return {"constants", limits::ewald_digits, checks};
}

}  // namespace cylperm::audit
