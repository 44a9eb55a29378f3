#pragma once

#include "cylperm/write/document.hpp"
#include "verify/audit/audit.hpp"

namespace cylperm::audit {

/// With the list "claims".
Document to_document(const Audit& audit);

/// Printed beside computed, group by group, and then the summary.
std::string to_text(const Audit& audit);

/// The counts of the verdicts, in one sentence.
std::string headline(const Audit& audit);

}  // namespace cylperm::audit
