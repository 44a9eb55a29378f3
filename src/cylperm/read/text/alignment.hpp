#pragma once

#include <optional>

#include "cylperm/read/text/split.hpp"

// Where entries stand in their line, for tables that are laid out with spaces.

namespace cylperm {

/// In characters, with `end` one past the last.
struct Span {
  long start;
  long end;
};
using Spans = std::vector<Span>;

/// Empty unless the line holds these entries as they are, in this order, and has no tabs.
Spans spans_of(std::string_view line, const Entries& entries);

enum class Flush { left, right };

/// What stands flush with that edge of each column, and `gap` spaces or more from its neighbour. An
/// entry may be empty, or have spaces in it. The result is empty if any text is not flush.
std::optional<Entries> cut_flush(std::string_view line, const Spans& columns, Flush edge, long gap);

/// The column that each heading stands over, or the first of those that it is centred over. The
/// result is empty if one stands over none.
std::vector<std::size_t> columns_under(const Spans& headings, const Spans& columns);

}  // namespace cylperm
