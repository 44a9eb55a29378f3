#pragma once

#include "cylperm/check/diagnose/diagnose.hpp"

namespace cylperm {

using Suspicion = Correctness;

}  // namespace cylperm
