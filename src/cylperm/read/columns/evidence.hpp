#pragma once

#include "cylperm/read/columns/vocabulary.hpp"

// What a column's entries say of its heading. A reading that cannot be meant is not taken.

namespace cylperm {

using ColumnEntries = std::vector<std::string_view>;

/// Whether most of the entries that are filled hold a number.
bool holds_numbers(const ColumnEntries& entries);

/// Whether each that is filled is a whole number, as those of a counter are.
bool holds_whole_numbers(const ColumnEntries& entries);

/// The meaning, or the other one that the entries show; empty if they show that it is none of ours.
/// One that an option gave stays.
std::optional<Meaning> borne_out(Meaning meaning, const ColumnEntries& entries);

}  // namespace cylperm
