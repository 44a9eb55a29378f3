#include "cylperm/proof/spectrum/circle_norm.hpp"

namespace cylperm {

// With the radius R,  1/(|1/α - c| - R) = |α| (|1 - cα| + R|α|)/(1 + 2 centre Im α - κ⁴|α|²).
// This form holds at α = 0 too, and nothing in it cancels for a large circle.
Bound norm_by_circle(const std::vector<ResponseRange>& ranges, const Interval& closeness,
                     double centre) {
  const Interval reach = closeness * closeness;
  const Bound radius = hypot(Bound(centre), magnitude(reach));
  Bound largest;
  for (const ResponseRange& range : ranges) {
    for (const auto& [span, alpha] : range.pieces()) {
      const Interval square = range.is_at_most_one() ? minimum(norm(alpha), 1) : norm(alpha);
      const Bound size = sqrt(magnitude(square));
      const Bound distance = magnitude(Box{1 + centre * alpha.im, centre * alpha.re});
      const Interval margin = 1 + 2 * (centre * alpha.im) - reach * reach * square;
      largest = std::max(largest, size * (distance + radius * size) * reciprocal_bound(margin));
    }
  }
  return largest;
}

}  // namespace cylperm
