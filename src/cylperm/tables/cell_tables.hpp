#pragma once

#include "cylperm/tables/tables.hpp"

namespace cylperm {

/// The tables of coated, imperfect and touching cylinders and of whole cells, and those of the
/// cells' positions.
std::vector<ReferenceTable> cell_tables();

}  // namespace cylperm
