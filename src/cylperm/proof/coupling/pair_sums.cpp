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

ComplexVector<Interval> scaled_sums(const ReducedBasis<Interval>& basis,
                                    const LatticeSums<Interval>& sums, const Box& d,
                                    const Interval& reach, long highest) {
  const Interval square = reach * reach;
  ComplexVector<Interval> result(highest - 1);
  if (exactly_zero(d)) {
    Interval power = square;
    for (long p = 2; p <= highest; p += 2, power *= square) result[p - 2] = power * sums[p / 2];
    return result;
  }
  result = pole_sums(basis, sums, d, reach, highest);
  result.erase(result.begin());
  result[0] += square * sums[1];
  if (!magnitude(result).is_finite()) {
    throw Unreachable(
        "two cylinders are too small and too close for the working precision; ask for more digits");
  }
  return result;
}

ComplexVector<Interval> pair_sums(const EnclosedLayout& layout, const LatticeSums<Interval>& sums,
                                  long j, long k, long highest) {
  const Circle& to = layout.circles[j];
  const Circle& from = layout.circles[k];
  return scaled_sums(layout.cell, sums, j == k ? Box() : to.centre - from.centre,
                     to.radius + from.radius, highest);
}

Interval sum_of_squared_eigenvalues(const Layout& layout, Bits bits, const Settings& settings) {
  constexpr long most_powers = 3'000;
  const long count = layout.size();
  const auto highest = [&](long j, long k) {
    return PairBounds(layout, j, k).power_for(bits / 2 + bit_length(count), most_powers);
  };
  long highest_own = 2;
  for (long j = 0; j < count; ++j) highest_own = std::max(highest_own, highest(j, j));
  const auto lattice =
      layout.sums(std::max(highest_own / 2, 2L), working_bits<Interval>(), settings);
  const EnclosedLayout enclosed = layout.enclose();
  const std::vector<Circle>& circles = enclosed.circles;

  Interval total = enclosed.fraction * enclosed.fraction;
  for (const Interval& row : parallel_map(count, settings.threads, [&](long j) {
         Interval squares;
         for (long k = 0; k <= j; ++k) {
           const Interval kept =
               sum_of_squared_entries(pair_sums(enclosed, lattice->sums, j, k, highest(j, k)),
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
