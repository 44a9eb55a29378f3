#pragma once

#include "cylperm/proof/cell/cell_problem.hpp"

namespace cylperm {

/// Below this, paying for a bound on ‖G‖ in digits is cheaper than seeking a sharper one.
inline const Bound tolerable_inverse_norm = Bound::power_of_two(64);

/// The size down to which eigenvalues must be enclosed to set 1/α apart from the rest.
Bound spectral_threshold(const Box& alpha);

/// The problem with a finite bound on ‖G‖, by the cheapest argument that gives one. `known` spares
/// the search for eigenvalues where it suffices. Throws Unreachable, with the cause, if all fail.
CellProblem with_response_bound(CellProblem problem, const Settings& settings,
                                const ProvenSpectrum* known = nullptr);

}  // namespace cylperm
