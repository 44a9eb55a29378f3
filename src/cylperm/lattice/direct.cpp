#include "cylperm/lattice/direct.hpp"

#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/disc.hpp"

namespace cylperm {

ComplexVector<Interval> direct_sums(const ReducedBasis<Interval>& basis, long first_k, long last_k,
                                    Bits tail_bits) {
  std::vector<double> radii;
  for (long k = first_k; k <= last_k; ++k) {
    radii.push_back(power_cutoff(2 * k, static_cast<double>(tail_bits)));
  }
  const Bits bits = working_bits<Interval>();
  std::vector<Disc> halves(radii.size());
  for (const LatticePoint& point : half_lattice(to_double(basis.tau()), radii.front())) {
    checkpoint();
    const Box position = basis.point(point.m, point.n);
    const Disc step(inverse(position * position));
    // A term of size 2^-b needs b bits fewer.
    const auto bits_for = [&, decay = 2 * std::log2(point.distance)](long k) {
      return std::min(bits, bits + 16 - static_cast<Bits>(decay * static_cast<double>(k)));
    };
    Disc term = detail::power_by_squaring(step, first_k, bits_for(first_k));
    for (long k = first_k; k <= last_k && point.distance <= radii[k - first_k]; ++k) {
      if (k > first_k) term = multiply(term, step, bits_for(k));
      halves[k - first_k] += term;
    }
  }

  ComplexVector<Interval> sums;
  sums.reserve(halves.size());
  for (long k = first_k; k <= last_k; ++k) {
    Disc& sum = halves[k - first_k];
    sum *= 2;
    sums.push_back(widened(sum.box(), power_tail(2 * k, radii[k - first_k])));
  }
  return sums;
}

}  // namespace cylperm
