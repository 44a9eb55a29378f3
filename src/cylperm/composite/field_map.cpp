#include "cylperm/composite/field_map.hpp"

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/composite/enclose_potential.hpp"
#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/sketched_potential.hpp"

namespace cylperm {
namespace {

std::complex<double> to_standard(const Complex<double>& z) { return {z.re, z.im}; }

/// The cell and a margin; of a long cell, only the part near the cylinder.
Complex<double> extent_of(const ReducedBasis<double>& basis) {
  constexpr double margin = 0.15;
  constexpr double farthest = 2;
  const auto half = [&](double a, double b) {
    return std::min((std::abs(a) + std::abs(b)) / 2 + margin, farthest);
  };
  return {half(basis.first.re, basis.second.re), half(basis.first.im, basis.second.im)};
}

/// Scaled to length 1, so that doubles can hold it.
MeanField direction_of(const MeanField& field) {
  if (contains_zero(enclose(field.x)) && contains_zero(enclose(field.y))) {
    throw InputError("a picture needs a mean field that is not zero");
  }
  const std::string length = "sqrt(abs(" + field.x.text() + ")^2+abs(" + field.y.text() + ")^2)";
  return {"(" + field.x.text() + ")/" + length, "(" + field.y.text() + ")/" + length};
}

void add_circles(FieldMap& map, const EnclosedPotential& potential,
                 const ReducedBasis<double>& basis) {
  for (long j = 0; j < std::ssize(potential.layout().circles); ++j) {
    const Circle& circle = potential.layout().circles[j];
    const Complex<double> centre = to_double(circle.centre);
    std::vector<double> radii{to_double(circle.radius)};
    if (const auto& ratio = potential.series(j).core_ratio) {
      radii.push_back(radii.front() * to_double(*ratio));
    }
    map.radius = std::max(map.radius, radii.front());
    for (const LatticePoint& point :
         points_near(basis.tau(), -centre / basis.first, std::abs(map.extent) + radii.front())) {
      for (const double radius : radii) {
        map.centres.push_back(to_standard(centre + basis.point(point.m, point.n)));
        map.radii.push_back(radius);
      }
    }
  }
}

}  // namespace

FieldMap field_map(const Composite& composite, const MeanField& mean_field, long resolution,
                   const Settings& settings) {
  return field_map(to_unit_cell(composite), mean_field, resolution, settings);
}

FieldMap field_map(const UnitCell& unit_cell, const MeanField& mean_field, long resolution,
                   const Settings& settings) {
  limits::require_within("the resolution", resolution, 16, limits::field_grid);
  const CellProblem problem = with_response_bound(CellProblem(unit_cell), settings);
  const CellPlan plan = plan_field(problem.layout(), hardness_of(problem), 4);
  const PrecisionScope scope(std::max(plan.size.precision, Bits{80}));
  const EnclosedPotential enclosed =
      enclose_potential(problem, direction_of(mean_field), plan, settings);
  const SketchedPotential potential(enclosed, settings.threads);
  const double u_at_origin = potential.at({}).u.re;
  const ReducedBasis<double>& basis = potential.basis();
  const Complex<double> extent = extent_of(basis);

  FieldMap map;
  map.extent = to_standard(extent);
  const double per_length = static_cast<double>(resolution) / std::max(extent.re, extent.im);
  map.columns = std::lround(extent.re * per_length);
  map.rows = std::lround(extent.im * per_length);
  map.strength.resize(map.rows * map.columns);
  map.potential.resize(map.rows * map.columns);
  const auto coordinate = [](long index, long count) {
    return 2 * static_cast<double>(index) / static_cast<double>(count - 1) - 1;
  };
  parallel_for(map.rows, settings.threads, [&](long row) {
    settings.report("drawing the field");
    for (long column = 0; column < map.columns; ++column) {
      const SketchedPotential::Sample field = potential.at(
          {extent.re * coordinate(column, map.columns), extent.im * coordinate(row, map.rows)});
      map.strength[row * map.columns + column] = field.strength;
      map.potential[row * map.columns + column] = field.u.re - u_at_origin;
    }
  });

  add_circles(map, enclosed, basis);
  map.cell_corners = {to_standard(basis.point(1, 1) / 2), to_standard(basis.point(-1, 1) / 2),
                      to_standard(basis.point(-1, -1) / 2), to_standard(basis.point(1, -1) / 2)};
  return map;
}

}  // namespace cylperm
