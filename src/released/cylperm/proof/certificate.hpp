#pragma once

#include "cylperm/proof/coupling/coupling.hpp"
#include "cylperm/proof/hankel.hpp"
#include "cylperm/proof/tensor/paper_model.hpp"

// The certificates for one solid cylinder, with K = I - αT.
namespace cylperm {

/// The first N orders of e_source - Kx.
inline ComplexVector<Interval> residual_of(const Coupling& coupling, const Box& alpha,
                                           const ComplexVector<Interval>& x, long source,
                                           const RowTolerances& tolerance) {
  return residual_of(coupling, coupling.source(source), x, Response(alpha) * x, tolerance);
}

/// e_iᵀ K⁻¹ e_j of the exact model, from trial solutions for e_x and e_y, given a bound on ‖K⁻¹‖.
/// Rounding adds about 2^-bits.
Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads);

/// e_iᵀ G e_j with G = (I - AT)⁻¹ A in the same way, given a bound on ‖G‖.
Symmetric<WithTruncated<Box>> certify_polarisation(const Interaction& interaction,
                                                   const Response& response,
                                                   const std::vector<ComplexVector<Real>>& trials,
                                                   const Bound& response_norm, Bits bits,
                                                   int threads);

/// 1/(e_0ᵀ K⁻¹ e_0) of the paper's model, which is 1/λ, or 1/μ with -α for α. `inner_inverse_norm`
/// bounds the inverse of K without its first row and column.
inline WithTruncated<Box> certify_reciprocal(const Coupling& coupling, const Box& alpha,
                                             const ComplexVector<Real>& trial,
                                             const Bound& inner_inverse_norm, Bits bits) {
  return measure_reciprocal(coupling, alpha, trial, inner_inverse_norm.exponent(), bits)
      .widened_by(inner_inverse_norm);
}

}  // namespace cylperm
