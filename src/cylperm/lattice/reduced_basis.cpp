#include "cylperm/lattice/reduced_basis.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {
namespace {

Interval signed_area(const Box& first, const Box& second) { return (conj(first) * second).im; }

/// Gauss's reduction. Every step subtracts an exact integer multiple, so the boxes always enclose a
/// basis. Returns false if they grow too wide to steer by. The slack of 1e-3 settles exact ties.
bool reduce_basis(Box& first, Box& second) {
  while (true) {
    if (contains_zero(norm(first))) return false;
    const Box tau = second / first;
    if (!(width(tau) < Bound(1e-6))) return false;
    if (Bound(0.501) < magnitude(tau.re)) {
      second -= enclose(Real(round(midpoint(tau.re)))) * first;
    } else if (magnitude(tau) < Bound(0.999)) {
      std::swap(first, second);
    } else {
      return true;
    }
  }
}

ReducedBasis<Interval> normalised(const Box& first, Box second) {
  if (certainly_negative(signed_area(first, second))) second = -second;
  // In a basis this close to reduced, every other vector is longer than these four.
  const Interval ell = sqrt(minimum(minimum(norm(first), norm(second)),
                                    minimum(norm(first + second), norm(first - second))));
  ReducedBasis<Interval> basis{first / ell, second / ell, {}, ell};
  basis.area = signed_area(basis.first, basis.second);
  return basis;
}

}  // namespace

ReducedBasis<Interval> enclose_basis(const Lattice& lattice) {
  const Bits bits = working_bits<Interval>();
  const auto periods = [&] {
    return fmt::format("the periods {} and {}", excerpt(lattice.period1.text()),
                       excerpt(lattice.period2.text()));
  };
  return decide([&](bool last) -> std::optional<ReducedBasis<Interval>> {
    Box first = enclose(lattice.period1);
    Box second = enclose(lattice.period2);
    if (contains_zero(signed_area(first, second))) {
      if (!last) return std::nullopt;
      throw InputError(periods() +
                       " are collinear or zero, or cannot be told from it: a lattice needs "
                       "Im(period2/period1) ≠ 0");
    }
    if (reduce_basis(first, second)) {
      ReducedBasis<Interval> basis = normalised(first, second);
      if (Bound(limits::aspect * (1 + 1e-6)) < magnitude(basis.area)) {
        throw Unreachable(fmt::format("{} span a cell of aspect {}, past the limit of {:g}",
                                      periods(), format_short(basis.area, 3), limits::aspect));
      }
      if (accurate_to(basis.first, bits) && accurate_to(basis.second, bits)) return basis;
    }
    if (!last) return std::nullopt;
    throw Unreachable(fmt::format("reducing {} cancels more than the limit of {} digits", periods(),
                                  digits_for_bits(limits::decision_bits)));
  });
}

}  // namespace cylperm
