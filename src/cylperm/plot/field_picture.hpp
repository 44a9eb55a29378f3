#pragma once

#include <string>

#include "cylperm/composite/field_map.hpp"

namespace cylperm {

/// |E| as shades, with the equipotentials of Re u, the cylinders and the cell.
std::string to_svg(const FieldMap& map);

}  // namespace cylperm
