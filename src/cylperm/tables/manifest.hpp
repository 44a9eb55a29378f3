#pragma once

#include <string>
#include <vector>

namespace cylperm {

inline constexpr const char* manifest_name = "manifest.json";

/// Describes the reference tables, given the text of each in the order of reference_tables().
std::string manifest_of(const std::vector<std::string>& tables);

}  // namespace cylperm
