#pragma once

#include "cylperm/check/diagnose/mistakes.hpp"

namespace cylperm {

/// Those that spoil a derivative, and leave the tensor right.
std::vector<Mistake> mistaken_derivatives();

}  // namespace cylperm
