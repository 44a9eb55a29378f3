#pragma once

#include "cylperm/check/diagnose/mistakes.hpp"

namespace cylperm {

/// Our S_k is ℓ^2k Σ P^-2k. Others index it by the power 2k, or leave out ℓ, or both.
Mistake mistaken_sums();

}  // namespace cylperm
