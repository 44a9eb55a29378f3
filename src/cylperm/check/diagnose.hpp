#pragma once

#include <string>
#include <vector>

#include "cylperm/check/tolerance.hpp"

namespace cylperm {

/// For each row, the usual mistakes that reproduce all its answers within the tolerance.
std::vector<std::vector<std::string>> diagnose(const std::vector<CaseRow>& rows,
                                               const Tolerance& tolerance,
                                               const Settings& settings);

}  // namespace cylperm
