#pragma once

#include "cylperm/write/document.hpp"

// What a report may say of its digits.

namespace cylperm {

enum class Standing {
  /// Every error is a bound, and at most a unit of the last place printed.
  proven,
  /// Every error is a bound, but some reach into the digits printed.
  approximate,
  /// As `proven`, if the document's fact "assumption" holds.
  assumed,
  estimated
};

/// Of the document's own values, or without any, of those in its lists. It reads the digits and
/// errors as they will be printed, and so does not depend on how they were found.
Standing standing_of(const Document& document);

}  // namespace cylperm
