#pragma once

// The whole of the everyday interface: exact inputs in, decimal strings out, and no Boost types.

#include "cylperm/composite/convergence.hpp"
#include "cylperm/composite/field.hpp"
#include "cylperm/composite/resonances.hpp"
#include "cylperm/composite/sweep.hpp"
#include "cylperm/composite/tensor.hpp"
#include "cylperm/lattice/constants.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/series/series.hpp"
#include "cylperm/version.hpp"
