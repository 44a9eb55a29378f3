#pragma once

#include "cylperm/tables/tables.hpp"

namespace cylperm {

/// Where two texts differ, by line.
std::vector<std::string> differences_by_line(std::string_view stored, std::string_view derived);

/// The same for a table, by line and column. Another release may have rounded a value or its error
/// the other way; that is no difference if a finer derivation bears it out.
std::vector<std::string> differences_in(const ReferenceTable& table, std::string_view stored,
                                        std::string_view derived, const Settings& settings);

}  // namespace cylperm
