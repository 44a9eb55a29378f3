#include "cylperm/lattice/enclose_sums.hpp"

#include "cylperm/lattice/direct.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/lattice/modular.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Orders times bits: below this a thread takes longer to start than to help.
constexpr long least_parallel_sums = 20'000;
/// From here on the q-series is worth a second thread.
constexpr Bits long_precision = 10'000;

/// The recurrence costs k products for order k, and a direct sum about 2^(bits/k).
long last_order_by_recurrence(Bits bits) {
  return std::max({bits / (bit_length(std::max(bits, Bits{16})) - 3), std::min(bits / 3, 90L), 4L});
}

}  // namespace

EnclosedSums enclose_sums(const Lattice& lattice, long max_k, Bits bits, int threads,
                          SumMethod method) {
  // A few further orders are not worth starting a direct sum for.
  const bool direct = method == SumMethod::automatic && max_k > last_order_by_recurrence(bits) + 16;
  const long low_orders = direct ? last_order_by_recurrence(bits) : max_k;
  // Every route loses about log2(k) bits on the way to S_k.
  const PrecisionScope scope(bits + 14 + bit_length(max_k));

  EnclosedSums result{enclose_basis(lattice), {}, bits};
  if (method == SumMethod::ewald) {
    result.sums = ewald_sums(result.cell, max_k, {.tail_bits = bits});
    return result;
  }
  ComplexVector<Interval> high_orders;
  parallel_for(direct ? 2 : 1, max_k * bits > least_parallel_sums ? threads : 1, [&](long part) {
    if (part == 0) {
      result.sums = modular_sums(result.cell, low_orders, 0, bits > long_precision ? threads : 1);
    } else {
      high_orders = direct_sums(result.cell, low_orders + 1, max_k, bits);
    }
  });
  std::ranges::move(high_orders, std::back_inserter(result.sums.values));
  return result;
}

}  // namespace cylperm
