#pragma once

#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum.hpp"

namespace cylperm {

/// Encloses every eigenvalue of T above `threshold` in size, to about 2^-bits of the threshold:
/// the result has rest < threshold.
/// Throws Unreachable if that takes more work than the limits allow.
Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings);

}  // namespace cylperm
