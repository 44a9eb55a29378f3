#pragma once

#include "cylperm/lattice/geometry.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/cell/unit_cell.hpp"
#include "cylperm/proof/spectrum/resonance.hpp"

namespace cylperm {

/// The first `count` poles, proven, with none missed. Throws InputError or Unreachable.
Resonances resonances(const Geometry& geometry, long count, const Settings& settings = {});

/// The same for cylinders that are all of one solid material, and do not touch. With more than one,
/// no symmetry is known: poles that agree to 30 digits, and to all that are asked for, may be
/// listed as one, and modes whose weight is below 1e-30 are left out.
Resonances resonances(const Lattice& lattice, const std::vector<Placement>& cylinders, long count,
                      const Settings& settings = {});

/// What a reader of the poles of this many cylinders must be told.
std::vector<std::string> caveats_of(const Resonances& found, std::size_t cylinders);

}  // namespace cylperm
