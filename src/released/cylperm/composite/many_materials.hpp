#pragma once

#include "cylperm/composite/tensor.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum/spectrum.hpp"

namespace cylperm {

/// A case on a shared geometry, with its materials known to be valid.
struct MaterialCase {
  const Composite* composite;
  /// To a few digits.
  Box alpha;
};

/// What is worth knowing of the spectrum for all these cases at once.
Spectrum spectrum_for(const Array& array, const std::vector<MaterialCase>& cases,
                      const Settings& settings);

/// The exact model's tensors from sums over poles, which cost microseconds for each material.
/// A result is empty where a solve of its own would be cheaper, or is needed.
std::vector<std::optional<Tensor>> tensors_by_poles(const Array& array, const Spectrum& spectrum,
                                                    const std::vector<MaterialCase>& cases,
                                                    const Settings& settings);

}  // namespace cylperm
