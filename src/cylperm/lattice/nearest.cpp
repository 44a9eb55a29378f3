#include "cylperm/lattice/nearest.hpp"

#include "cylperm/lattice/points.hpp"

namespace cylperm {

Box nearest_lattice_point(const Cell<Interval>& cell, const Box& z) {
  const auto rounded = [](const Interval& x) { return enclose(Real(round(midpoint(x)))); };
  const Interval middle_row = rounded((conj(cell.first) * z).im / cell.area);
  Box nearest;
  Bound least = Bound::infinity();
  for (const int row : {0, -1, 1}) {
    Box point = Interval(middle_row + row) * cell.second;
    point += rounded(((z - point) / cell.first).re) * cell.first;
    if (const Bound distance = magnitude(z - point); distance < least) {
      least = distance;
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

double least_distance(const Cell<Interval>& cell, const Box& z) {
  constexpr double reach = 2;
  const Box centre = z / cell.first;
  const auto points = points_near(to_double(cell.tau()), to_double(centre), reach);
  const double distance = points.empty() ? reach : points.front().distance;
  return std::max(distance * (1 - 1e-6) - 2 * to_double(enclose(width(centre))) - 1e-150, 0.0);
}

}  // namespace cylperm
