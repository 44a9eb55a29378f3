#pragma once

#include <optional>

#include "cylperm/lattice/grouping.hpp"

namespace cylperm {

/// The grid on which the layout's operator should cost least; empty if it costs least without.
std::optional<GridShape> choose_grid(const Layout& layout);

}  // namespace cylperm
