#pragma once

#include "cylperm/check/check.hpp"

namespace cylperm {

/// Warns where a verdict may rest on a reading that the user did not mean: of a heading, or, if the
/// values were held to the way they are written, of their length.
void add_advice(CheckReport& report, const CheckOptions& options);

}  // namespace cylperm
