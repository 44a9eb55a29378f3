#pragma once

#include "cylperm/proof/cell/cell_problem.hpp"
#include "cylperm/proof/field/field_sample.hpp"

// Where a point lies among the cylinders.

namespace cylperm {

enum class Region { host, shell, core };

/// A point, in one of the regions that it lies in or borders.
struct Site {
  /// Its position among the points asked for.
  long point;
  Region region;
  /// For the host: the cylinder on whose surface it lies, if it does.
  long cylinder;
  bool on_surface;
  Side side;
  /// Its image in the cell around the origin, in units of ℓ.
  Complex<double> position;
  /// Roughly its distance from the nearest surface, in radii. Only plans use it.
  double clearance = 0;
};

/// One site for each point, and two for one that lies on a surface or cannot be told from it: the
/// outer side first.
std::vector<Site> sites_of(const CellProblem& problem, const std::vector<Expression>& points,
                           int threads);

/// The bits that finding the cell of the farthest point cancels.
Bits bits_to_locate(const Layout& layout, const std::vector<Expression>& points, int threads);

/// Throws InputError that says what it is about.
Box enclose_point(const Expression& point);

/// A lattice point that is nearest to z, but for ties within about 1e-15.
Box nearest_image(const ReducedBasis<Interval>& basis, const ReducedBasis<double>& rough,
                  const Box& z);

}  // namespace cylperm
