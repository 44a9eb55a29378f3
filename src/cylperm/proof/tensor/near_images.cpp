#include "cylperm/proof/tensor/near_images.hpp"

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/disc.hpp"

namespace cylperm {

NearImages::NearImages(const Layout& layout, long orders)
    : lone_(layout.enclose()),
      far_(Model::exact, far_sums(layout.lattice(), 2 * orders - 1),
           {lone_.circles.front().radius, 0}, orders) {}

LatticeSums<Interval> NearImages::far_sums(const Lattice& lattice, long max_k) {
  const Bits bits = working_bits<Interval>();
  LatticeSums<Interval> sums = enclose_sums(lattice, max_k, bits, 1).sums;
  for (const LatticePoint& point : half_lattice(to_double(lone_.cell.tau()), reach)) {
    const Box reciprocal = inverse(lone_.cell.point(point.m, point.n));
    ratios_.push_back(lone_.circles.front().radius * reciprocal);
    const Disc step(reciprocal * reciprocal);
    Disc term(Box{2, 0});
    for (Box& sum : sums.values) sum -= (term = multiply(term, step, bits)).box();
  }
  return sums;
}

ComplexVector<Interval> NearImages::far_product(const ComplexVector<Interval>& z) const {
  return far_.apply_real(z, far_.uniform_tolerance(-working_bits<Interval>()));
}

// An entry that is left out has p + q = 2k > 2N. None on that antidiagonal exceeds (2a)^2k/2 times
// the sum of |P|^-2k beyond the reach, and with 2a ≤ 1 these fall by more than 1.9 a step.
Bound NearImages::far_error() const {
  return Bound(0.5 * 2.2) * power_tail(2 * far_.truncation() + 2, reach);
}

}  // namespace cylperm
