#include "cylperm/proof/coupling/pair_sums.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/lattice/weierstrass.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/coupling/pair_bounds.hpp"

namespace cylperm {
namespace {

/// Σ |W_nm|² over a block. With s + t = 1 and s/t = odds, an entry is sqrt(nm)/p · C(p, n) sⁿ t^m
/// times its scaled sum.
Interval sum_of_squared_entries(const ComplexVector<Interval>& scaled, const Interval& odds) {
  const Interval t = 1 / (1 + odds);
  Interval total;
  Interval t_power = t;
  for (long p = 2; p < std::ssize(scaled) + 2; ++p) {
    t_power *= t;
    Interval binomial = t_power;
    Interval squares;
    for (long n = 1; n < p; ++n) {
      binomial *= odds;
      binomial *= p - n + 1;
      binomial /= n;
      squares += binomial * binomial * (n * (p - n));
    }
    total += norm(scaled[p - 2]) * squares / (p * p);
  }
  return total;
}

}  // namespace

PairSums::PairSums(const Layout& layout, long highest_own, int threads)
    : layout_(layout.enclose()),
      sums_(enclose_sums(layout.lattice(), std::max(highest_own / 2, 2L), working_bits<Interval>(),
                         threads)
                .sums) {}

ComplexVector<Interval> PairSums::scaled(long j, long k, long highest) const {
  const Interval reach = layout_.circles[j].radius + layout_.circles[k].radius;
  const Interval square = reach * reach;
  ComplexVector<Interval> result(highest - 1);
  if (j == k) {
    Interval power = square;
    for (long p = 2; p <= highest; p += 2, power *= square) result[p - 2] = power * sums_[p / 2];
    return result;
  }
  const Box offset = layout_.circles[j].centre - layout_.circles[k].centre;
  result = pole_sums(layout_.cell, sums_, offset, reach, highest);
  result.erase(result.begin());
  result[0] += square * sums_[1];
  if (!magnitude(result).is_finite()) {
    throw Unreachable(
        "two cylinders are too small and too close for the working precision; ask for more digits");
  }
  return result;
}

Interval sum_of_squared_eigenvalues(const Layout& layout, Bits bits, const Settings& settings) {
  constexpr long most_powers = 3'000;
  const long count = layout.size();
  const auto highest = [&](long j, long k) {
    return PairBounds(layout, j, k).power_for(bits / 2 + bit_length(count), most_powers);
  };
  long highest_own = 2;
  for (long j = 0; j < count; ++j) highest_own = std::max(highest_own, highest(j, j));
  const PairSums sums(layout, highest_own, settings.threads);
  const std::vector<Circle>& circles = sums.layout().circles;

  Interval total = sums.layout().fraction * sums.layout().fraction;
  for (const Interval& row : parallel_map(count, settings.threads, [&](long j) {
         Interval squares;
         for (long k = 0; k <= j; ++k) {
           const Interval kept = sum_of_squared_entries(sums.scaled(j, k, highest(j, k)),
                                                        circles[j].radius / circles[k].radius);
           squares += widened(kept, PairBounds(layout, j, k).squares_beyond_power(highest(j, k))) *
                      (j == k ? 1 : 2);
         }
         return squares;
       })) {
    total += row;
  }
  return 2 * total;
}

}  // namespace cylperm
