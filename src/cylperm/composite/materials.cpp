#include "cylperm/composite/materials.hpp"

#include "cylperm/lattice/packing.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {

Materials enclose_materials(const Composite& composite, const Interval& fraction) {
  const Bits bits = working_bits<Interval>();
  return decide([&](bool last) -> std::optional<Materials> {
    Box host = with_context("eps_ex", [&] { return enclose(composite.eps_ex); });
    std::optional<Box> cylinders;
    if (!composite.eps_in.is_infinite()) {
      cylinders = with_context("eps_in", [&] { return enclose(composite.eps_in); });
    }
    if (exactly_zero(fraction)) return Materials{host, host, {}};
    if (!cylinders) return Materials{std::nullopt, std::move(host), {1, 0}};
    if (exactly_zero(*cylinders) && exactly_zero(host)) return Materials{host, host, {}};

    const Box sum = *cylinders + host;
    if (accurate_to(sum, bits) && !contains_zero(sum)) {
      Box alpha = (*cylinders - host) / sum;
      return Materials{std::move(cylinders), std::move(host), std::move(alpha)};
    }
    if (!last) return std::nullopt;
    throw Unreachable(
        "eps_in = -eps_ex, or cannot be told from it: the resonances accumulate at the ratio -1, "
        "and the problem has no solution there");
  });
}

Mixture<Interval> enclose_mixture(const Composite& composite) {
  const Interval fraction = enclose_packing(composite.geometry()).fraction;
  const Materials materials = enclose_materials(composite, fraction);
  return {materials.eps_ex, materials.alpha, fraction};
}

}  // namespace cylperm
