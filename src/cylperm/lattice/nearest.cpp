#include "cylperm/lattice/nearest.hpp"

#include "cylperm/lattice/points.hpp"

namespace cylperm {
namespace {

/// The least distance of z from those of its candidates that are not 0.
Interval distance_to_other_points(const ReducedBasis<Interval>& basis, const Box& z) {
  std::optional<Interval> least;
  for (const LatticePoint& point :
       nearest_candidates(from_enclosure<double>(basis), to_double(z))) {
    if (point.m == 0 && point.n == 0) continue;
    const Interval distance = abs(z - basis.point(point.m, point.n));
    least = least ? minimum(*least, distance) : distance;
  }
  return least.value();
}

}  // namespace

Box nearest_lattice_point(const ReducedBasis<Interval>& basis, const Box& z) {
  const auto rounded = [](const Interval& x) { return enclose(Real(round(midpoint(x)))); };
  const Interval middle_row = rounded((conj(basis.first) * z).im / basis.area);
  Box nearest;
  std::optional<Real> least;
  for (const int row : {0, -1, 1}) {
    Box point = Interval(middle_row + row) * basis.second;
    point += rounded(((z - point) / basis.first).re) * basis.first;
    if (Real square = norm(midpoint(z - point)); !least || square < *least) {
      least = std::move(square);
      nearest = std::move(point);
    }
  }
  return nearest;
}

std::array<LatticePoint, 6> nearest_candidates(const ReducedBasis<double>& basis,
                                               const Complex<double>& z) {
  const long middle_row = std::lround((conj(basis.first) * z).im / basis.area);
  std::array<LatticePoint, 6> points{};
  auto* point = points.begin();
  for (long n = middle_row - 1; n <= middle_row + 1; ++n) {
    const auto left = static_cast<long>(std::floor(((z - basis.point(0, n)) / basis.first).re));
    for (const long m : {left, left + 1}) *point++ = {m, n, abs(z - basis.point(m, n))};
  }
  std::ranges::stable_sort(points, {}, &LatticePoint::distance);
  return points;
}

Interval distance_to_lattice(const ReducedBasis<Interval>& basis, const Box& z) {
  const Box offset = z - nearest_lattice_point(basis, z);
  return minimum(abs(offset), distance_to_other_points(basis, offset));
}

std::optional<Box> lattice_point_within(const ReducedBasis<Interval>& basis, const Box& z,
                                        const Interval& radius) {
  Box point = nearest_lattice_point(basis, z);
  if (!certainly_less(radius, distance_to_other_points(basis, z - point))) return std::nullopt;
  return point;
}

double least_distance(const ReducedBasis<Interval>& basis, const Box& z) {
  constexpr double reach = 2;
  const Box centre = z / basis.first;
  const Complex<double> tau = to_double(basis.tau());
  const auto points = points_near(tau, to_double(centre), reach);
  const double distance = points.empty() ? reach : points.front().distance;
  // Far more than the rounding of z and τ, which is absolute.
  const double slack = 1e-13 * (1 + abs(tau)) + 2 * to_double(enclose(width(centre)));
  if (distance > 1e3 * slack) return (distance - slack) * (1 - 1e-6);
  return std::max(
      1 / to_double(enclose(reciprocal_bound(distance_to_lattice(basis, z)))) * (1 - 1e-6) - 1e-150,
      0.0);
}

}  // namespace cylperm
