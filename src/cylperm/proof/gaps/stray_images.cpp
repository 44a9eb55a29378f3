#include "cylperm/proof/gaps/stray_images.hpp"

#include "cylperm/lattice/points.hpp"
#include "cylperm/proof/coupling/pair_bounds.hpp"

namespace cylperm {
namespace {

/// At most the distance of z from the segment that runs from 0 to `length`.
Interval distance_to_segment(const Box& z, const Interval& length) {
  return abs(Box{maximum(maximum(z.re - length, -z.re), 0), z.im});
}

}  // namespace

// A dipole of weight γ at the distance D from the target's centre arrives there as one of weight
// γ a a′/D² at the node a/D.
SequenceNorms stray_images(const Layout& layout, const PlacedLine& source, long target,
                           long order) {
  const PrecisionScope scope(128);
  Bound weight;
  for (const ComplexVector<Interval>& of_node : source.line.weights) weight += magnitude(of_node);
  const EnclosedLayout& rough = layout.rough();
  const Circle& from = rough.circles[source.cylinder];
  const Circle& to = rough.circles[target];
  const auto from_distance = [&](const Interval& distance) {
    if (!certainly_positive(distance)) return SequenceNorms{Bound::infinity(), Bound::infinity()};
    return (weight * magnitude(Interval(from.radius * to.radius / (distance * distance)))) *
           dipole_norms(to.radius / distance, order);
  };

  const double near = 2 * to_double(Interval(from.radius + to.radius));
  const double least = 1 / to_double(enclose(layout.separation(target, source.cylinder).nearness));
  const double reach = std::max(near, least * (1 - 1e-9));
  SequenceNorms total = crowding_beyond(reach) * from_distance(reach - from.radius);
  if (reach > near) return total;

  const Box offset = to.centre - from.centre;
  const Box turn = conj(source.line.direction);
  for (const LatticePoint& point : points_near(
           to_double(rough.cell.tau()), to_double(offset / rough.cell.first), reach + 1e-9)) {
    if (target == source.cylinder && point.m == 0 && point.n == 0) continue;
    const Box way = offset - rough.cell.point(point.m, point.n);
    // Two images are at least 1 apart.
    if (target == source.partner && magnitude(way - source.across) < Bound(0.5)) continue;
    total = total + from_distance(distance_to_segment(way * turn, from.radius));
  }
  return total;
}

// W is symmetric, so this is a sum over the tails of the target's columns.
Bound corner_norm(const Layout& layout, long source, long kept, long target, long rows,
                  const Bound& enough) {
  const PairBounds bounds(layout, source, target);
  const Bound rough = bounds.rough_tail(kept, Bound(1), PairBounds::Norm::euclidean);
  if (rough < enough) return rough;
  return std::min(rough,
                  bounds.tail(kept, std::vector(rows, Bound(1)), PairBounds::Norm::euclidean));
}

}  // namespace cylperm
