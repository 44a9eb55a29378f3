#pragma once

#include <string>
#include <vector>

namespace cylperm {

inline constexpr const char* manifest_name = "manifest.json";

/// Describes the reference tables, given the text of each in the order of reference_tables().
std::string manifest_of(const std::vector<std::string>& tables);

/// Release 1.0 wrote the first of these tables, so many.
inline constexpr std::size_t first_release_tables = 7;

/// Whether this is the manifest of a folder that release 1.0 wrote.
bool is_first_release(std::string_view manifest);

}  // namespace cylperm
