#include "cylperm/lattice/constants.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

void require_within_limits(long max_k, long digits, SumMethod method) {
  const bool ewald = method == SumMethod::ewald;
  const bool modular = method == SumMethod::modular;
  limits::require_within(ewald ? "the number of digits by Ewald's sum" : "the number of digits",
                         digits, 1, ewald ? limits::ewald_digits : limits::sum_digits);
  limits::require_within(modular ? "the highest order by the modular route" : "the highest order",
                         max_k, 2, modular ? limits::modular_order : limits::sum_order);
  limits::require_within("the highest order times the digits", max_k * digits, 1,
                         limits::sum_order_times_digits);
}

}  // namespace

NamedValues LatticeConstants::named() const {
  NamedValues values;
  for (long k = 2; k < std::ssize(sums) + 2; ++k) values.push_back({fmt::format("S{}", k), sum(k)});
  values.insert(values.end(), {{"ell", ell},
                               {"sigma", sigma},
                               {"eta1", eta1},
                               {"eta2", eta2},
                               {"psi11", psi.xx},
                               {"psi12", psi.xy},
                               {"psi22", psi.yy}});
  return values;
}

LatticeConstants lattice_constants(const Lattice& lattice, long max_k, const Settings& settings,
                                   SumMethod method) {
  require_within_limits(max_k, settings.digits, method);
  {
    // A bad lattice is refused at once, not after evaluating it to a million digits.
    const PrecisionScope scope(96);
    enclose_basis(lattice);
  }
  return escalate(settings.digits, [&](Bits goal) {
    settings.report(fmt::format("summing the lattice to order {}", max_k));
    const EnclosedSums enclosed = enclose_sums(lattice, max_k, goal + 8, settings.threads, method);
    const ReducedBasis<Interval>& basis = enclosed.cell;
    const LatticeSums<Interval>& sums = enclosed.sums;
    const PrecisionScope scope(goal + 16);

    // At many digits, each of these costs as much as a term of the sums.
    LatticeConstants constants;
    constants.sums.resize(max_k - 1);
    const Yardsticks lengths{.inverse_ell = reciprocal_bound(basis.ell)};
    const auto round_constant = [&](long which, Rounder& rounder) {
      if (which == 0) {
        const Symmetric<Interval> matrix = psi(basis, sums);
        constants.psi = Symmetric<Value>::from([&](int i, int j) {
          return rounder.round(fmt::format("psi{}{}", i + 1, j + 1), {matrix(i, j), {}});
        });
        constants.ell = rounder.round("ell", {basis.ell, {}});
        constants.sigma = rounder.round("sigma", sums[1] / (basis.ell * basis.ell), lengths);
      } else if (which == 1) {
        constants.eta1 = rounder.round("eta1", eta(basis, sums, enclose(lattice.period1)), lengths);
        constants.eta2 = rounder.round("eta2", eta(basis, sums, enclose(lattice.period2)), lengths);
      } else {
        constants.sums[which - 2] = rounder.round(fmt::format("S{}", which), sums[which]);
      }
    };
    constexpr long least_parallel_work = 20'000;
    const auto missing = parallel_map(
        max_k + 1, max_k * settings.digits < least_parallel_work ? 1 : settings.threads,
        [&](long which) {
          Rounder rounder(settings.digits);
          round_constant(which, rounder);
          return rounder.missing();
        });
    return Attempt<LatticeConstants>{std::move(constants), std::ranges::max(missing)};
  });
}

}  // namespace cylperm
