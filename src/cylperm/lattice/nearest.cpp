#include "cylperm/lattice/nearest.hpp"

#include "cylperm/lattice/points.hpp"

namespace cylperm {
namespace {

/// The least distance of z from those of its candidates that are not 0.
Interval distance_to_other_points(const Cell<Interval>& cell, const Box& z) {
  std::optional<Interval> least;
  for (const LatticePoint& point : nearest_candidates(from_enclosure<double>(cell), to_double(z))) {
    if (point.m == 0 && point.n == 0) continue;
    const Interval distance = abs(z - cell.point(point.m, point.n));
    least = least ? minimum(*least, distance) : distance;
  }
  return least.value();
}

}  // namespace

Box nearest_lattice_point(const Cell<Interval>& cell, const Box& z) {
  const auto rounded = [](const Interval& x) { return enclose(Real(round(midpoint(x)))); };
  const Interval middle_row = rounded((conj(cell.first) * z).im / cell.area);
  Box nearest;
  std::optional<Real> least;
  for (const int row : {0, -1, 1}) {
    Box point = Interval(middle_row + row) * cell.second;
    point += rounded(((z - point) / cell.first).re) * cell.first;
    if (Real square = norm(midpoint(z - point)); !least || square < *least) {
      least = std::move(square);
      nearest = std::move(point);
    }
  }
  return nearest;
}

std::array<LatticePoint, 6> nearest_candidates(const Cell<double>& cell, const Complex<double>& z) {
  const long middle_row = std::lround((conj(cell.first) * z).im / cell.area);
  std::array<LatticePoint, 6> points{};
  auto* point = points.begin();
  for (long n = middle_row - 1; n <= middle_row + 1; ++n) {
    const auto left = static_cast<long>(std::floor(((z - cell.point(0, n)) / cell.first).re));
    for (const long m : {left, left + 1}) *point++ = {m, n, abs(z - cell.point(m, n))};
  }
  std::ranges::stable_sort(points, {}, &LatticePoint::distance);
  return points;
}

Interval distance_to_lattice(const Cell<Interval>& cell, const Box& z) {
  const Box offset = z - nearest_lattice_point(cell, z);
  return minimum(abs(offset), distance_to_other_points(cell, offset));
}

std::optional<Box> lattice_point_within(const Cell<Interval>& cell, const Box& z,
                                        const Interval& radius) {
  Box point = nearest_lattice_point(cell, z);
  if (!certainly_less(radius, distance_to_other_points(cell, z - point))) return std::nullopt;
  return point;
}

double least_distance(const Cell<Interval>& cell, const Box& z) {
  constexpr double reach = 2;
  const Box centre = z / cell.first;
  const Complex<double> tau = to_double(cell.tau());
  const auto points = points_near(tau, to_double(centre), reach);
  const double distance = points.empty() ? reach : points.front().distance;
  // Far more than the rounding of z and τ, which is absolute.
  const double slack = 1e-13 * (1 + abs(tau)) + 2 * to_double(enclose(width(centre)));
  if (distance > 1e3 * slack) return (distance - slack) * (1 - 1e-6);
  return std::max(
      1 / to_double(enclose(reciprocal_bound(distance_to_lattice(cell, z)))) * (1 - 1e-6) - 1e-150,
      0.0);
}

}  // namespace cylperm
