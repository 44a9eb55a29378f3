#pragma once

#include "cylperm/proof/spectrum/spectrum_proof.hpp"

// Both propose eigenpairs with residuals near 2^-accuracy_bits until `proof` has its result. They
// throw Unreachable if that takes more work than the limits allow.

namespace cylperm {

/// At the working precision.
void propose_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings);

struct RoughModes {
  /// Largest |θ| first.
  std::vector<RoughMode> modes;
  /// For each cylinder, the harmonics that their vectors have.
  std::vector<long> orders;
};

/// In doubles. Returns those that the proof accepted.
RoughModes propose_rough_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings);

}  // namespace cylperm
