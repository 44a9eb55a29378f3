#include "cylperm/proof/certificate.hpp"

#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

// With r_j = e_j - Kx_j:  e_iᵀ K⁻¹ e_j = e_iᵀ x_j + x_iᵀ r_j + r_iᵀ K⁻¹ r_j.
Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads) {
  const RowTolerances tolerance = graded_tolerance(coupling, trials, inverse_norm.exponent(), bits);
  const std::array x{accept_trial(trials.at(0), coupling), accept_trial(trials.at(1), coupling)};
  const auto residuals = parallel_map(
      2, threads, [&](long j) { return residual_of(coupling, alpha, x[j], j, tolerance); });
  const auto whole = [&](int j) {
    return hypot(magnitude(residuals[j]), magnitude(alpha) * coupling.tail(x[j]));
  };
  return Symmetric<WithTruncated<Box>>::from([&](int i, int j) {
    const Box centre = x[j][i] + dot(x[i], residuals[j]);
    return WithTruncated<Box>{
        widened(centre, whole(i) * whole(j) * inverse_norm),
        widened(centre, magnitude(residuals[i]) * magnitude(residuals[j]) * inverse_norm)};
  });
}

}  // namespace cylperm
