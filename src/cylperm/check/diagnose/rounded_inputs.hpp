#pragma once

#include <optional>
#include <string>

#include "cylperm/check/verdict/tolerance.hpp"

namespace cylperm {

/// Seeks inputs that round to those in the row and reproduce its answers. Describes them if a
/// reference computed from them does.
std::optional<std::string> explain_by_rounding(const CaseRow& row, const Tolerance& tolerance,
                                               const Settings& settings);

}  // namespace cylperm
