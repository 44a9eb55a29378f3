#pragma once

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/cell/composite.hpp"
#include "cylperm/proof/spectrum/prove_resonances.hpp"
#include "cylperm/proof/spectrum/spectrum.hpp"

namespace cylperm {

/// A finite bound on ‖(I - αT)⁻¹‖. Tries `known` first, and encloses eigenvalues if it must.
/// Throws Unreachable, naming the resonance, if 1/α cannot be told from an eigenvalue.
Bound bound_inverse_norm(const Array& array, const Composite& composite, const Spectrum& known,
                         const Settings& settings);

}  // namespace cylperm
