#include "cylperm/proof/field/sites.hpp"

#include "cylperm/lattice/nearest.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Of a point's distance from a centre, less the radius of a surface; zero if it cannot be told.
int sign_of_clearance(const CellProblem& problem, const Expression& point, long j, Region within) {
  return decide([&](bool last) -> std::optional<int> {
    const ReducedBasis<Interval> basis = enclose_basis(problem.cell().lattice);
    const Circle circle = problem.layout().enclose_circle(basis, j);
    const Box z = enclose_point(point) / basis.ell - circle.centre;
    const Interval radius =
        within == Region::core
            ? Interval(circle.radius * enclose(problem.cylinder(j).shell.value().core_ratio).re)
            : circle.radius;
    const Interval clearance = distance_to_lattice(basis, z) - radius;
    if (!contains_zero(clearance)) return certainly_negative(clearance) ? -1 : 1;
    return last ? std::optional(0) : std::nullopt;
  });
}

class Locator {
 public:
  explicit Locator(const CellProblem& problem)
      : problem_(problem),
        basis_(enclose_basis(problem.cell().lattice)),
        rough_basis_(from_enclosure<double>(basis_)) {
    const std::vector<Layers> layers = problem.layers();
    for (const Circle& circle : problem.layout().rough().circles) {
      const auto& shell = layers[circles_.size()].shell;
      circles_.push_back({to_double(circle.centre), to_double(circle.radius),
                          shell ? to_double(Interval(circle.radius * shell->core_ratio)) : -1});
    }
  }

  std::vector<Site> sites_of(long index, const Expression& point) const {
    const Box z = enclose_point(point) / basis_.ell;
    const Complex<double> position = to_double(z - nearest_image(basis_, rough_basis_, z));
    // Far more than the rounding of the doubles.
    const double slack = 1e-12 * (1 + abs(rough_basis_.second));
    double clearance = 1;
    for (long j = 0; j < std::ssize(circles_); ++j) {
      const RoughCircle& circle = circles_[j];
      const double distance =
          nearest_candidates(rough_basis_, position - circle.centre).front().distance;
      clearance = std::min(clearance, std::abs(distance / circle.radius - 1));
      const auto sign = [&](double radius, Region within) {
        return std::abs(distance - radius) > slack ? (distance < radius ? -1 : 1)
                                                   : sign_of_clearance(problem_, point, j, within);
      };
      const auto site = [&](Region region, bool on_surface, Side side) {
        return Site{index, region, j, on_surface, side, position, on_surface ? 0 : clearance};
      };
      const Region outermost = circle.core_radius < 0 ? Region::core : Region::shell;
      const int outer = sign(circle.radius, Region::shell);
      if (outer > 0) continue;
      if (outer == 0) {
        return {site(Region::host, true, Side::outside), site(outermost, true, Side::inside)};
      }
      const int inner = outermost == Region::core ? -1 : sign(circle.core_radius, Region::core);
      if (inner == 0) {
        return {site(Region::shell, true, Side::outside), site(Region::core, true, Side::inside)};
      }
      return {site(inner < 0 ? Region::core : Region::shell, false, Side::inside)};
    }
    return {{index, Region::host, 0, false, Side::outside, position, clearance}};
  }

 private:
  struct RoughCircle {
    Complex<double> centre;
    double radius;
    /// Negative without a shell.
    double core_radius;
  };

  const CellProblem& problem_;
  ReducedBasis<Interval> basis_;
  ReducedBasis<double> rough_basis_;
  std::vector<RoughCircle> circles_;
};

}  // namespace

Box enclose_point(const Expression& point) {
  return with_context("the point", [&] { return enclose(point); });
}

Box nearest_image(const ReducedBasis<Interval>& basis, const ReducedBasis<double>& rough,
                  const Box& z) {
  if (Bound(8) < magnitude(z)) return nearest_lattice_point(basis, z);
  const LatticePoint point = nearest_candidates(rough, to_double(z)).front();
  return point.m == 0 && point.n == 0 ? Box() : basis.point(point.m, point.n);
}

Bits bits_to_locate(const Layout& layout, const std::vector<Expression>& points, int threads) {
  Bound farthest;
  for (const Bound& distance : parallel_map(std::ssize(points), threads, [&](long index) {
         return magnitude(enclose_point(points[index]));
       })) {
    farthest = std::max(farthest, distance);
  }
  return bits_to_reduce(farthest, layout.rough().cell);
}

std::vector<Site> sites_of(const CellProblem& problem, const std::vector<Expression>& points,
                           int threads) {
  const Locator locator(problem);
  std::vector<Site> sites;
  for (const auto& some : parallel_map(std::ssize(points), threads, [&](long index) {
         return locator.sites_of(index, points[index]);
       })) {
    sites.insert(sites.end(), some.begin(), some.end());
  }
  return sites;
}

}  // namespace cylperm
