#include "cylperm/search/gap_shape.hpp"

#include <cmath>

namespace cylperm {

GapShape::GapShape(const Layout& layout, const Gap& gap) {
  const PrecisionScope scope(128);
  const EnclosedLayout& rough = layout.rough();
  const Box across = rough.across(gap);
  const Interval distance = abs(across);
  const Interval s = rough.circles[gap.first].radius / distance;
  const Interval t = rough.circles[gap.second].radius / distance;
  sizes = {to_double(s), to_double(t)};
  first_angle = std::atan2(to_double(across.im), to_double(across.re));

  // The distance between the two limit points.
  const double width = std::max(to_double(Interval(1 - s - t)), 1e-31);
  const double span = std::sqrt(width * (width + 2 * sizes[0]) * (width + 2 * sizes[1]) *
                                (1 + sizes[0] + sizes[1]));
  decays = {std::asinh(span / (2 * sizes[0])), std::asinh(span / (2 * sizes[1]))};
}

}  // namespace cylperm
