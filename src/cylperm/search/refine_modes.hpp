#pragma once

#include "cylperm/search/spectrum_search.hpp"

namespace cylperm {

/// The first `count` rough modes, refined at the working precision until their residuals are near
/// 2^-bits. `interaction` keeps at least their harmonics.
std::vector<Mode> refine_modes(const Interaction& interaction, const RoughModes& rough, long count,
                               Bits bits, const Settings& settings);

}  // namespace cylperm
