#include "cylperm/proof/certificate.hpp"

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

namespace {

// With r_j = e_j - (I - TA) y_j and x = weight · y, the result is e_iᵀ x_j + x_iᵀ r_j, but for a
// remainder of the two residuals.
Symmetric<WithTruncated<Box>> certify_weighted(const Interaction& interaction,
                                               const Response& response, const Response& weight,
                                               const std::vector<Trial>& trials, const Bound& norm,
                                               Bits bits, int threads) {
  const RowTolerances tolerance = graded_tolerance(interaction, trials, norm.exponent(), bits);
  const auto measured = parallel_map(2, threads, [&](long j) {
    const ComplexVector<Interval> y = accept_trial(trials.at(j), interaction);
    const ComplexVector<Interval> sent = response * y;
    return MeasuredTrial{{},
                         weight * y,
                         residual_of(interaction, interaction.source(j), y, sent, tolerance),
                         {interaction.tail(sent), Bound::infinity()}};
  });
  const auto head = [&](int j) { return magnitude(measured[j].residual); };
  const auto whole = [&](int j) { return hypot(head(j), measured[j].tail.euclidean); };
  return Symmetric<WithTruncated<Box>>::from([&](int i, int j) {
    const Box centre =
        interaction.dipole(measured[j].sent, i) + dot(measured[i].sent, measured[j].residual);
    return WithTruncated<Box>{widened(centre, whole(i) * whole(j) * norm),
                              widened(centre, head(i) * head(j) * norm)};
  });
}

}  // namespace

Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads) {
  return certify_weighted(coupling, alpha, Box{1, 0}, trials, inverse_norm, bits, threads);
}

Symmetric<WithTruncated<Box>> certify_polarisation(const Interaction& interaction,
                                                   const Response& response,
                                                   const std::vector<ComplexVector<Real>>& trials,
                                                   const Bound& response_norm, Bits bits,
                                                   int threads) {
  return certify_weighted(interaction, response, response, trials, response_norm,
                          bits + std::max(response.largest().exponent(), 0L), threads);
}

}  // namespace cylperm
