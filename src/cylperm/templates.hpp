#pragma once

// The plain algorithms, as templates over the real type: double, a fixed-precision MPFR type, or
// Real. With Interval, the lattice sums are enclosures.

#include "cylperm/composite/dense_tensor.hpp"
#include "cylperm/lattice/ewald.hpp"
#include "cylperm/lattice/modular.hpp"
#include "cylperm/lattice/weierstrass.hpp"
#include "cylperm/multiprecision.hpp"
