#pragma once

#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/coupling.hpp"

// From any trial vectors to enclosures for the infinite system K = I - αA
// (docs/error-bounds.md, "The cut of the infinite system").
namespace cylperm {

/// A result of the infinite system, beside its counterpart in the truncated one.
template <class Enclosure>
struct WithTruncated {
  /// Contains the result of the infinite system.
  Enclosure infinite;
  /// The same without the orders from N on: close to the truncated system's result, but no proof.
  Enclosure truncated;
};

/// The first N orders of e_source - Kx.
ComplexVector<Interval> residual_of(const Coupling& coupling, const Box& alpha,
                                    const ComplexVector<Interval>& x, long source,
                                    const RowTolerances& tolerance);

/// The kept harmonics of b - (I - TA) y, from y and `sent`, which is Ay.
ComplexVector<Interval> residual_of(const Interaction& interaction,
                                    const ComplexVector<Interval>& b,
                                    const ComplexVector<Interval>& y,
                                    const ComplexVector<Interval>& sent,
                                    const RowTolerances& tolerance);

/// e_iᵀ G e_j with G = (I - AT)⁻¹ A, from trial solutions of (I - TA) y = e_x and e_y, given a
/// bound on ‖G‖. Rounding adds about 2^-bits.
Symmetric<WithTruncated<Box>> certify_polarisation(const Interaction& interaction,
                                                   const Response& response,
                                                   const std::vector<ComplexVector<Real>>& trials,
                                                   const Bound& response_norm, Bits bits,
                                                   int threads);

/// g_ij = e_iᵀ K⁻¹ e_j of the exact model, from trial solutions for e_x and e_y, given a bound on
/// ‖K⁻¹‖. Rounding adds about 2^-bits.
Symmetric<WithTruncated<Box>> certify_response(const Coupling& coupling, const Box& alpha,
                                               const std::vector<ComplexVector<Real>>& trials,
                                               const Bound& inverse_norm, Bits bits, int threads);

/// 1/(e_0ᵀ K⁻¹ e_0) of the paper's model, which is 1/λ, or 1/μ with -α for α. `inner_inverse_norm`
/// bounds the inverse of K without its first row and column.
WithTruncated<Box> certify_reciprocal(const Coupling& coupling, const Box& alpha,
                                      const ComplexVector<Real>& trial,
                                      const Bound& inner_inverse_norm, Bits bits);

/// 1/(1 - |α|(2h)⁶), which serves as inner_inverse_norm where it is finite.
Bound paper_inverse_norm(const Box& alpha, const Interval& h);

}  // namespace cylperm
