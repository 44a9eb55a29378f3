#pragma once

#include "cylperm/check/diagnose/mistakes.hpp"

// Changes to a question, of which mistakes are made.

namespace cylperm {

using Misreading = decltype(MistakeVariant::misread);

/// Changes each cylinder. Empty if that changes nothing.
Misreading changing_cylinders(std::function<Case(const Case&)> change);

/// Puts each of these inputs, where the case has it and it is finite, into its pattern, such as
/// "({})/2".
Misreading rewriting(Record patterns);

}  // namespace cylperm
