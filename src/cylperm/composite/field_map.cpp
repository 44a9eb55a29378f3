#include "cylperm/composite/field_map.hpp"

#include "cylperm/composite/solve_potential.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

std::complex<double> to_standard(const Complex<double>& z) { return {z.re, z.im}; }

/// The cell and a margin; of a long cell, only the part near the cylinder.
Complex<double> extent_of(const Cell<double>& cell) {
  constexpr double margin = 0.15;
  constexpr double farthest = 2;
  const auto half = [&](double a, double b) {
    return std::min((std::abs(a) + std::abs(b)) / 2 + margin, farthest);
  };
  return {half(cell.first.re, cell.second.re), half(cell.first.im, cell.second.im)};
}

/// Scaled to length 1, so that doubles can hold it.
MeanField direction_of(const MeanField& field) {
  if (contains_zero(enclose(field.x)) && contains_zero(enclose(field.y))) {
    throw InputError("a picture needs a mean field that is not zero");
  }
  const std::string length = "sqrt(abs(" + field.x.text() + ")^2+abs(" + field.y.text() + ")^2)";
  return {"(" + field.x.text() + ")/" + length, "(" + field.y.text() + ")/" + length};
}

}  // namespace

FieldMap field_map(const Composite& composite, const MeanField& mean_field, long resolution,
                   const Settings& settings) {
  limits::require_within("the resolution", resolution, 16, limits::field_grid);
  const Problem problem(composite, Model::exact, settings);
  const Plan plan = plan_potential(problem, 14);
  const PrecisionScope scope(plan.size.precision);
  const Potential<double> potential =
      solve_potential<double>(problem, direction_of(mean_field), plan);
  const Cell<double>& cell = potential.cell();
  const Complex<double> extent = extent_of(cell);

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
      const LocalField<double> field = potential.at(
          {extent.re * coordinate(column, map.columns), extent.im * coordinate(row, map.rows)});
      map.strength[row * map.columns + column] = std::sqrt(norm(field.e.x) + norm(field.e.y));
      map.potential[row * map.columns + column] = field.u.re;
    }
  });

  map.radius = potential.h();
  for (const LatticePoint& point : points_near(cell.tau(), {}, abs(extent) + 1)) {
    map.centres.push_back(to_standard(cell.point(point.m, point.n)));
  }
  map.cell_corners = {to_standard(cell.point(1, 1) / 2), to_standard(cell.point(-1, 1) / 2),
                      to_standard(cell.point(-1, -1) / 2), to_standard(cell.point(1, -1) / 2)};
  return map;
}

}  // namespace cylperm
