#include "cylperm/lattice/points.hpp"

#include <tuple>

namespace cylperm {

std::vector<LatticePoint> points_near(Complex<double> tau, Complex<double> centre, double radius) {
  // Far more than the rounding of τ and of these few operations.
  constexpr double slack = 1e-9;
  const double reach = radius * (1 + 2 * slack);
  std::vector<LatticePoint> points;
  const auto up = [](double x) { return static_cast<long>(std::ceil(x)); };
  for (long n = up((centre.im - reach) / tau.im); n < up((centre.im + reach) / tau.im); ++n) {
    const Complex<double> row = static_cast<double>(n) * tau - centre;
    for (long m = up(-row.re - reach); m < up(-row.re + reach); ++m) {
      const double distance = abs(static_cast<double>(m) + row) * (1 - slack);
      if (distance <= radius) points.push_back({m, n, distance});
    }
  }
  std::ranges::sort(points, {},
                    [](const LatticePoint& p) { return std::tie(p.distance, p.n, p.m); });
  return points;
}

std::vector<LatticePoint> half_lattice(Complex<double> tau, double radius) {
  std::vector<LatticePoint> points = points_near(tau, {}, radius);
  std::erase_if(points, [](const LatticePoint& p) { return p.n < 0 || (p.n == 0 && p.m <= 0); });
  return points;
}

Bound power_tail(long power, double radius) {
  return Bound(lattice_sum_bound) * pow(Bound((1 + 0x1p-50) / radius), power - 2);
}

Bound shifted_power_tail(const Bound& a, long power, double radius) {
  return Bound(48) * Bound(radius) * Bound(radius) * pow(a * Bound((1 + 0x1p-50) / radius), power);
}

double power_cutoff(long power, double bits) {
  // Rounded up to a coarse grid, so that the last bit of exp2 cannot change a result.
  constexpr double grid = 0x1p20;
  return std::ceil(std::exp2((bits + 4) / static_cast<double>(power - 2)) * grid) / grid;
}

}  // namespace cylperm
