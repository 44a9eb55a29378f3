#include "cylperm/check/field/surroundings.hpp"

#include "cylperm/numeric/evaluate.hpp"

namespace cylperm {

Surroundings surroundings_of(PlanePoint point, const CellDrawing& cell) {
  const PlanePoint steps = cell.coordinates(point);
  point -= cell.point(std::floor(steps.real()), std::floor(steps.imag()));
  Surroundings found{.to_surface = std::numeric_limits<double>::infinity()};
  for (const CylinderCopy& copy : cell.copies) {
    const DrawnCylinder& cylinder = cell.cylinders[copy.cylinder];
    const double distance = std::sqrt(std::norm(point - copy.centre));
    found.to_surface = std::min({found.to_surface, std::abs(distance - cylinder.radius),
                                 std::abs(distance - cylinder.core_radius)});
    if (distance >= cylinder.radius) continue;
    found.inside = true;
    found.phase = distance < cylinder.core_radius ? cylinder.core_phase : cylinder.outer_phase;
  }
  return found;
}

std::vector<ErrorMap::Outline> surfaces_in(PlanePoint lower_left, PlanePoint upper_right,
                                           const CellDrawing& cell) {
  constexpr double most_cells = 12;
  const PlanePoint middle = (lower_left + upper_right) / 2.0;
  const double reach = std::abs(upper_right - middle);
  const double cells = reach * std::max(std::abs(cell.period1), std::abs(cell.period2)) /
                       std::abs(cell.signed_area());
  if (cells > most_cells) return {};
  const PlanePoint steps = cell.coordinates(middle);
  const int count = static_cast<int>(cells) + 2;
  std::vector<ErrorMap::Outline> surfaces;
  for (int m = -count; m <= count; ++m) {
    for (int n = -count; n <= count; ++n) {
      for (const DrawnCylinder& cylinder : cell.cylinders) {
        const PlanePoint centre = cylinder.centre + cell.point(std::floor(steps.real()) + m,
                                                               std::floor(steps.imag()) + n);
        if (std::abs(centre - middle) > reach + cylinder.radius) continue;
        surfaces.push_back({centre, cylinder.radius});
        if (cylinder.has_shell()) surfaces.push_back({centre, cylinder.core_radius});
      }
    }
  }
  return surfaces;
}

std::complex<double> approximate(const Expression& number) {
  const Complex<double> value = evaluate<double>(number);
  return {value.re, value.im};
}

}  // namespace cylperm
