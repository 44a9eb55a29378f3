#pragma once

#include "cylperm/check/diagnose/mistakes.hpp"

namespace cylperm {

/// What goes wrong with a coating, a resistance or a conductance.
std::vector<Mistake> mistaken_layers();

}  // namespace cylperm
