#include "verify/audit/averages.hpp"

#include <boost/math/quadrature/gauss.hpp>

namespace cylperm::audit {
namespace {

/// Nodes and weights on (0, 1).
std::vector<std::pair<double, double>> gauss_rule() {
  using Rule = boost::math::quadrature::gauss<double, 30>;
  std::vector<std::pair<double, double>> rule;
  for (std::size_t index = 0; index < Rule::abscissa().size(); ++index) {
    for (const double sign : {-1, 1}) {
      rule.emplace_back((1 + sign * Rule::abscissa()[index]) / 2, Rule::weights()[index] / 2);
    }
  }
  return rule;
}

void add(PlaneVector<double>& sum, double weight, const LocalField<double>& field) {
  sum.x += weight * field.e.x;
  sum.y += weight * field.e.y;
}

}  // namespace

// The cell is four triangles, each of the points tq with q on an edge; dS = t A/2 dt ds.
PhaseAverages integrate_over_cell(const Potential<double>& potential) {
  const Cell<double>& cell = potential.cell();
  const std::array<Complex<double>, 5> corners{
      cell.point(1, 1), cell.point(-1, 1), cell.point(-1, -1), cell.point(1, -1), cell.point(1, 1)};
  const auto rule = gauss_rule();
  PhaseAverages averages;
  for (std::size_t edge = 0; edge < 4; ++edge) {
    for (const auto& [s, edge_weight] : rule) {
      const Complex<double> q = ((1 - s) * corners[edge] + s * corners[edge + 1]) / 2;
      const double surface = potential.h() / abs(q);
      for (const auto& [r, ray_weight] : rule) {
        const double inner = surface * r;
        const double outer = surface + (1 - surface) * r;
        add(averages.cylinder, edge_weight * ray_weight * surface * inner / 2,
            potential.inside(inner * q));
        add(averages.host, edge_weight * ray_weight * (1 - surface) * outer / 2,
            potential.outside(outer * q));
      }
    }
  }
  return averages;
}

PlaneVector<Real> flux_through_edges(const Potential<Real>& potential, long points) {
  const Cell<Real>& cell = potential.cell();
  // For the mean D this is D_x Im w - D_y Re w.
  const auto flux = [&](const Complex<Real>& along, const Complex<Real>& across) {
    Complex<Real> sum;
    for (long point = 0; point < points; ++point) {
      const PlaneVector<Real> e =
          potential.outside((across + Real(Real(2 * point - points) / points) * along) / Real(2)).e;
      sum += along.im * e.x - along.re * e.y;
    }
    return sum / Real(points);
  };
  const Complex<Real> first = flux(cell.first, cell.second);
  const Complex<Real> second = flux(cell.second, cell.first);
  return {(cell.first.re * second - cell.second.re * first) / cell.area,
          (cell.first.im * second - cell.second.im * first) / cell.area};
}

}  // namespace cylperm::audit
