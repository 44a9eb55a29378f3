#pragma once

#include <memory>
#include <optional>

#include "cylperm/composite/spectrum_finder.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum/spectrum.hpp"

namespace cylperm {

/// As SpectrumFinder::above, for one request about a lone cylinder.
Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings);

}  // namespace cylperm
