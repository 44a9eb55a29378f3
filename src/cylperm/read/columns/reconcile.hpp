#pragma once

#include "cylperm/read/record.hpp"

namespace cylperm {

/// A row may say one thing twice: a fraction and a radius, a name and periods, an exact number and
/// its decimal copy. Keeps the first of each; throws InputError unless the others agree to 1e-12.
Record reconcile(Record inputs);

}  // namespace cylperm
