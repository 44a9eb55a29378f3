#include "cylperm/proof/field/solution.hpp"

#include "cylperm/proof/tensor/certificate.hpp"

namespace cylperm {

// The error is δ = r + TGr, in which T damps the order n by κⁿ.
EnclosedSolution certify_solution(const Interaction& interaction, const Response& response,
                                  const Box& mean_x, const Box& mean_y,
                                  const ComplexVector<Real>& trial, const SystemBounds& bounds,
                                  Bits bits) {
  EnclosedSolution solution{std::vector<ComplexVector<Interval>>(interaction.runs().size()), {}};
  const Bound mean = hypot(magnitude(mean_x), magnitude(mean_y));
  if (mean.is_zero()) return solution;

  ComplexVector<Interval> source(interaction.size());
  for (const OrderRun& run : interaction.runs()) {
    source[2 * run.first] = run.share * mean_x;
    source[2 * run.first + 1] = run.share * mean_y;
  }
  const ComplexVector<Interval> y = accept_trial(trial, interaction);
  const ComplexVector<Interval> sent = response * y;
  const ComplexVector<Interval> residual = residual_of(
      interaction, source, y, sent, interaction.uniform_tolerance(mean.exponent() - bits));

  Bound weighted_residual = interaction.weighted_tail(sent);
  for (std::size_t j = 0; j < interaction.runs().size(); ++j) {
    const OrderRun& run = interaction.runs()[j];
    solution.harmonics[j].resize(2 * run.order(run.count - 1));
    for (long index = 0; index < run.count; ++index) {
      const long at = 2 * (run.first + index);
      const long n = run.order(index);
      solution.harmonics[j][2 * n - 2] = y[at];
      solution.harmonics[j][2 * n - 1] = y[at + 1];
      weighted_residual += sqrt(Bound(static_cast<double>(n))) *
                           hypot(magnitude(residual[at]), magnitude(residual[at + 1]));
    }
  }

  const Bound residual_norm = hypot(magnitude(residual), interaction.tail(sent));
  const Interval damping = bounds.closeness * bounds.closeness;
  const Bound returned = magnitude(damping) * bounds.response_norm * residual_norm;
  const Bound on_a_surface =
      returned.is_zero() ? returned : returned * reciprocal_bound(1 - damping);
  solution.error = {residual_norm + returned, weighted_residual + on_a_surface};
  return solution;
}

}  // namespace cylperm
