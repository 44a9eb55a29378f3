#pragma once

#include "cylperm/composite/composite.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum.hpp"

namespace cylperm {

/// Below this, paying for a bound on ‖K⁻¹‖ in digits is cheaper than seeking a sharper one.
inline const Bound tolerable_inverse_norm = Bound::power_of_two(64);

/// The size down to which eigenvalues must be enclosed to set 1/α apart from the rest.
Bound spectral_threshold(const Box& alpha);

/// A finite bound on ‖(I - αT)⁻¹‖. Tries `known` first, and encloses eigenvalues if it must.
/// Throws Unreachable, naming the resonance, if 1/α cannot be told from an eigenvalue.
Bound bound_inverse_norm(const Array& array, const Composite& composite, const Spectrum& known,
                         const Settings& settings);

/// ε_in/ε_ex = (t + 1)/(t - 1) at the eigenvalue t.
inline Interval resonant_ratio(const Interval& eigenvalue) { return 1 + 2 / (eigenvalue - 1); }

}  // namespace cylperm
