#pragma once

#include "cylperm/read/record.hpp"

namespace cylperm {

/// Replaces porosity, diameter and contrast by the inputs that they stand for, as exact formulas.
Record with_derived_inputs(Record inputs);

/// The same composite in a host of property 1: its tensor is that of the given one over eps_ex.
Record per_host(Record inputs);

}  // namespace cylperm
