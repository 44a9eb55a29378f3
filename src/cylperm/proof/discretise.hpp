#pragma once

#include <memory>

#include "cylperm/proof/cell_coupling.hpp"

namespace cylperm {

/// Throws Unreachable, naming the limit, for a system that could not be finished.
void require_within_limits(const Layout& layout, const CellDiscretisation& size);

/// The interaction of at least one cylinder, at the working precision. The layout must outlive it.
std::unique_ptr<Interaction> discretise(const Layout& layout, const CellDiscretisation& size,
                                        const Settings& settings);

}  // namespace cylperm
