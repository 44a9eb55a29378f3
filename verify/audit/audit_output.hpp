#pragma once

#include "cylperm/write/document.hpp"
#include "verify/audit/audit.hpp"

namespace cylperm::audit {

/// With the list "claims".
Document to_document(const Audit& audit);

/// Printed beside computed, group by group, and then the summary.
std::string to_text(const Audit& audit);

/// How many statements of the paper were tested and hold, and the findings by kind.
std::string headline(const Audit& audit);

/// As a heading: "Misprints".
std::string_view heading_of(Kind kind);

}  // namespace cylperm::audit
