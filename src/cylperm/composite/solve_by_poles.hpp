#pragma once

#include <optional>
#include <vector>

#include "cylperm/composite/tensor.hpp"
#include "cylperm/proof/spectrum/spectrum_proof.hpp"

// Many cells on one layout, each of one solid material.
namespace cylperm {

/// What is worth knowing of the spectrum for all these cells at once.
ProvenSpectrum spectrum_for(const Layout& layout, const std::vector<const UnitCell*>& cells,
                            const Settings& settings);

/// The exact model's tensors from sums over poles, which cost microseconds for each material.
/// A result is empty where a solve of its own would be cheaper, or is needed.
std::vector<std::optional<Tensor>> solve_by_poles(const Layout& layout,
                                                  const ProvenSpectrum& spectrum,
                                                  const std::vector<const UnitCell*>& cells,
                                                  const Settings& settings);

}  // namespace cylperm
