#include "cylperm/search/propose_circle.hpp"

#include <cmath>
#include <complex>
#include <limits>

namespace cylperm {

double propose_circle(const CellProblem& problem) {
  const double reach = std::pow(to_double(problem.layout().closeness()), 2);
  std::vector<std::complex<double>> corners;
  for (const ResponseRange& range : problem.ranges()) {
    for (const auto& [span, alpha] : range.pieces()) {
      const double re = std::abs(to_double(alpha.re)) + to_double(enclose(width(alpha.re))) / 2;
      for (mpfr_srcptr end : {lower_end(alpha.im), upper_end(alpha.im)}) {
        corners.emplace_back(re, mpfr_get_d(end, MPFR_RNDN));
      }
    }
  }
  const auto excess = [&](std::complex<double> alpha) {
    return reach * reach * std::norm(alpha) - 1;
  };
  const auto bound_with = [&](double centre) {
    double largest = 0;
    for (const std::complex<double> alpha : corners) {
      const double margin = 2 * centre * alpha.imag() - excess(alpha);
      if (!(margin > 0)) return std::numeric_limits<double>::infinity();
      const double distance = std::hypot(1 + centre * alpha.imag(), centre * alpha.real());
      const double size = std::abs(alpha);
      largest = std::max(largest, size * (distance + std::hypot(centre, reach) * size) / margin);
    }
    return largest;
  };

  // Each α beyond 1/κ² sets the side of the centre, and its least distance.
  double least = 1.0 / 16;
  for (const std::complex<double> alpha : corners) {
    if (alpha.imag() != 0) least = std::max(least, excess(alpha) / (2 * std::abs(alpha.imag())));
  }
  double best = 0;
  double best_bound = bound_with(0);
  for (int step = -6; step <= 12; ++step) {
    for (const double side : {1.0, -1.0}) {
      const double centre = side * least * (1 + std::exp2(step));
      if (const double bound = bound_with(centre); bound < best_bound) {
        best = centre;
        best_bound = bound;
      }
    }
  }
  return best;
}

}  // namespace cylperm
