#pragma once

#include <optional>
#include <vector>

#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/proof/gaps/dipole_terms.hpp"

// From any trial vectors to enclosures for the infinite system (docs/proofs/tensor.md).
namespace cylperm {

/// A result of the infinite system, beside its counterpart in the truncated one.
template <class Enclosure>
struct WithTruncated {
  /// Contains the result of the infinite system.
  Enclosure infinite;
  /// The same without the orders from N on: close to the truncated system's result, but no proof.
  Enclosure truncated;
};

/// Guesses at the solutions for some mean fields.
struct Trials {
  /// For each, its orders without the dipoles.
  std::vector<Trial> orders;
  DipoleTrial dipoles = {};
};

/// The kept harmonics of b - (I - TA) y, from y and `sent`, which is Ay.
ComplexVector<Interval> residual_of(const Interaction& interaction,
                                    const ComplexVector<Interval>& b,
                                    const ComplexVector<Interval>& y,
                                    const ComplexVector<Interval>& sent,
                                    const RowTolerances& tolerance);

/// A trial as an exact vector. Throws unless it is finite, and has the operator's length.
ComplexVector<Interval> accept_trial(const Trial& trial, const Interaction& interaction);

/// With these, rounding adds about 2^-bits to a certificate whose residuals are amplified by
/// 2^amplification.
RowTolerances graded_tolerance(const Interaction& interaction, const std::vector<Trial>& trials,
                               Bits amplification, Bits bits);

/// Measures the trial of this index against the source b. `dipoles` is null if there are none.
MeasuredTrial measure_trial(const CutSystem& system, const Trials& trials, long index,
                            DipoleTerms* dipoles, const ComplexVector<Interval>& b,
                            const RowTolerances& tolerance, TailNorms wanted);

/// e_iᵀ G e_j with G = (I - AT)⁻¹ A, from trial solutions of (I - TA) y = e_x and e_y. Rounding
/// adds about 2^-bits.
Symmetric<WithTruncated<Box>> certify_polarisation(const CutSystem& system, const Trials& trials,
                                                   Bits bits, int threads);

}  // namespace cylperm
