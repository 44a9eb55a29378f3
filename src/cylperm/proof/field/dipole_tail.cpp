#include "cylperm/proof/field/dipole_tail.hpp"

#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {

DipoleTail::DipoleTail(DipoleLine line, long listed)
    : listed_(listed), norms_(line.rough_norms(listed)), line_(std::move(line)) {
  for (std::size_t i = 0; i < line_.nodes.size(); ++i) {
    line_.weights[i][0] = whole_power(line_.nodes[i], listed) * line_.weights[i][0];
  }
}

// With t = ρuw and K listed orders, one dipole adds  uw t^K/(1 - t)  to the value, and
// u t^K (K/(1 - t) + 1/(1 - t)²)  to the derivative.
Jet DipoleTail::operator()(const Box& w) const {
  const Bound rough = damped(std::min(magnitude(w), Bound(1)), 1);
  if (rough < Bound::power_of_two(-working_bits<Interval>())) {
    return {widened(Box(), rough), widened(Box(), rough)};
  }
  const PrecisionScope scope(precision_);
  const Box turned = line_.direction * w;
  Multiplier multiplier;
  Box simple;
  Box twofold;
  for (std::size_t i = 0; i < line_.nodes.size(); ++i) {
    const Box reciprocal = inverse(1 - line_.nodes[i] * turned);
    Box term = line_.weights[i][0];
    multiplier.scale(term, reciprocal);
    simple += term;
    multiplier.add(twofold, term, reciprocal);
  }
  const Box power = detail::power_by_squaring(Disc(turned), listed_, precision_).box();
  return {turned * power * simple,
          line_.direction * power * (Interval(listed_) * simple + twofold)};
}

}  // namespace cylperm
