#pragma once

#include "cylperm/check/check.hpp"

namespace cylperm {

/// A study for each case and each setting of the user's other labels, with its rows in order from
/// coarse to fine and their refinements; errors are still to be filled in.
/// Throws InputError if the column is missing, or holds anything but positive numbers.
std::vector<Study> group_into_studies(const std::vector<RowCheck>& rows, const std::string& column);

/// Whether its name would make the column a size.
bool is_named_as_size(const std::string& column);

}  // namespace cylperm
