#pragma once

#include "cylperm/proof/spectrum_proof.hpp"

namespace cylperm {

/// Proposes eigenpairs with residuals near 2^-accuracy_bits, at the working precision, until
/// `proof` has its result. Throws Unreachable if that takes more work than the limits allow.
void propose_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings);

}  // namespace cylperm
