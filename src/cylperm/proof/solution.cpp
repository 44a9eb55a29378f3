#include "cylperm/proof/solution.hpp"

#include "cylperm/lattice/points.hpp"

namespace cylperm {

// Down a column, sqrt(2n+1) times the bound on W_nm falls at least as fast as in its first step.
Bound weighted_tail(const Coupling& coupling, const ComplexVector<Interval>& x) {
  const PrecisionScope scope(96);
  const long truncation = coupling.truncation();
  const long p = 2 * truncation + 1;
  const Interval& h = coupling.packing().h;
  const Interval common = h * h / (p * (p + 1));
  Bound total;
  for (long m = 0; m < truncation; ++m) {
    const long q = 2 * m + 1;
    total += magnitude(coupling.factorials()[truncation + m]) * magnitude(coupling.weights()[m]) *
             reciprocal_bound(1 - common * ((p + q) * (p + q + 1))) *
             hypot(magnitude(x[2 * m]), magnitude(x[2 * m + 1]));
  }
  return total * Bound(lattice_sum_bound) * sqrt(Bound(static_cast<double>(p))) *
         magnitude(coupling.weights()[truncation]);
}

// The error δ is K⁻¹r, and also r + αTδ, in which T damps the order n by (2h)^n.
EnclosedSolution certify_solution(const Coupling& coupling, const Box& alpha, const Box& mean_x,
                                  const Box& mean_y, const ComplexVector<Real>& trial,
                                  const Bound& inverse_norm, Bits bits) {
  const ComplexVector<Interval> x = enclose(trial);
  const Bound contrast = magnitude(alpha);
  const Bound mean = hypot(magnitude(mean_x), magnitude(mean_y));
  if (mean.is_zero()) return {};

  const long tolerance = mean.exponent() - bits - std::max(contrast.exponent(), 0L);
  ComplexVector<Interval> residual = coupling.apply(x, coupling.uniform_tolerance(tolerance));
  for (std::size_t index = 0; index < x.size(); ++index) {
    residual[index] = alpha * residual[index] - x[index];
  }
  residual[0] += mean_x;
  residual[1] += mean_y;

  EnclosedSolution solution;
  Bound weighted_residual = contrast * weighted_tail(coupling, x);
  solution.harmonics.resize(2 * x.size() - 2);
  for (std::size_t index = 0; index < x.size(); index += 2) {
    solution.harmonics[2 * index] = x[index];
    solution.harmonics[2 * index + 1] = x[index + 1];
    weighted_residual += sqrt(Bound(static_cast<double>(index + 1))) *
                         hypot(magnitude(residual[index]), magnitude(residual[index + 1]));
  }

  const Bound distance = inverse_norm * hypot(magnitude(residual), contrast * coupling.tail(x));
  const Interval damping = 4 * coupling.packing().h * coupling.packing().h;
  solution.error = {distance, weighted_residual + contrast * distance * magnitude(damping) *
                                                      reciprocal_bound(1 - damping)};
  return solution;
}

}  // namespace cylperm
