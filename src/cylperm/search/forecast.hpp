#pragma once

#include "cylperm/lattice/layout.hpp"
#include "cylperm/proof/array.hpp"

// How many multipole orders a solve will need. A wrong forecast costs another attempt.

namespace cylperm {

/// The truncation that should leave a residual of 2^-bits, for a contrast |α|.
long forecast_truncation(const Array& array, Bits bits, const Bound& contrast);

/// The same for the wave that a metal, with |α| > 1, sends into the gap. `angle` is that between α
/// and the real axis.
long forecast_plasmon_truncation(const Array& array, Bits bits, const Bound& contrast,
                                 double angle);

/// The larger of the two for each cylinder of a cell, as CellDiscretisation counts them.
std::vector<long> forecast_orders(const Layout& layout, Bits bits, const Bound& contrast,
                                  double angle);

}  // namespace cylperm
