#pragma once

#include "cylperm/read/layouts/assignments.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// What the name means with this value; a real tau is no lattice.
std::optional<Meaning> meaning_of(const Assignment& assignment, const Vocabulary& vocabulary);

/// Replaces each matrix that is a tensor by its entries. One under a name that we do not know is
/// the tensor only if there is no other result. Throws InputError if several could be.
void spread_tensors(std::vector<Assignment>& assignments, const Vocabulary& vocabulary);

/// What becomes of inputs that no result follows.
enum class Unanswered {
  /// They are a case whose result is missing.
  fails,
  /// A log mentions inputs in passing.
  is_dropped
};

/// Gathers assignments into rows, and adds them to the sheet; false if none has a result. A name
/// that comes again starts the next row, inputs hold until they are given again, and lists are
/// columns.
bool add_listing(const std::vector<Assignment>& assignments, const Vocabulary& vocabulary,
                 Unanswered unanswered, Sheet& sheet);

}  // namespace cylperm
