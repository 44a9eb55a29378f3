#include "cylperm/lattice/packing.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {

Packing<Interval> enclose_packing(const Geometry& geometry) {
  const bool by_radius = std::holds_alternative<Radius>(geometry.size);
  const PrecisionScope scope(std::max(working_bits<Interval>(), Bits{96}));

  return decide([&](bool last) -> std::optional<Packing<Interval>> {
    const ReducedBasis<Interval> basis = enclose_basis(geometry.lattice);
    const Box given = enclose(geometry.size_value());
    const Interval fraction_per_h_squared = pi<Interval>() / basis.area;
    const auto subject = [&] {
      return fmt::format("{} {}", by_radius ? "radius" : "fraction",
                         excerpt(geometry.size_value().text()));
    };
    const auto rejection = [&](std::string_view cause) {
      const Interval touching = by_radius ? basis.ell / 2 : fraction_per_h_squared / 4;
      return InputError(fmt::format("{} {}: for this lattice it must be at least 0 and below {}",
                                    subject(), cause, format_short(touching, 10)));
    };
    if (!contains_zero(given.im)) throw rejection("is not real");
    if (certainly_negative(given.re)) throw rejection("is negative");

    // Only what is invisible beside the largest size may be taken for zero.
    const Bound doubt = magnitude(Box{minimum(given.re, 0), given.im});
    if (!doubt.is_zero() && !last) return std::nullopt;
    if (Bound::power_of_two(-limits::decision_bits / 2) <
        doubt * reciprocal_bound(by_radius ? basis.ell : fraction_per_h_squared)) {
      throw rejection("cancels too finely to tell if it is real and positive");
    }

    const Interval size = maximum(given.re, 0);
    const Interval h = by_radius ? size / basis.ell : sqrt(size / fraction_per_h_squared);
    const Interval gap = 1 - 2 * h;
    if (certainly_negative(gap)) throw rejection("makes the cylinders overlap");
    if (contains_zero(gap)) {
      if (last) {
        throw rejection(
            "makes the cylinders touch, or cannot be told from that (touching cylinders have the "
            "size max)");
      }
      return std::nullopt;
    }
    if (magnitude(gap) < Bound(limits::smallest_gap * (1 - 1e-6))) {
      throw Unreachable(fmt::format("{} leaves a gap of {} of the spacing, below the limit of {:g}",
                                    subject(), format_short(gap, 3), limits::smallest_gap));
    }
    return Packing<Interval>{h, by_radius ? fraction_per_h_squared * h * h : size};
  });
}

}  // namespace cylperm
