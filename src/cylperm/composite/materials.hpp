#pragma once

#include <optional>

#include "cylperm/numeric/scalar.hpp"
#include "cylperm/proof/cell/composite.hpp"
#include "cylperm/proof/tensor/formulas.hpp"

namespace cylperm {

struct Materials {
  /// Empty for a perfect conductor.
  std::optional<Box> eps_in;
  Box eps_ex;
  /// (ε_in - ε_ex)/(ε_in + ε_ex).
  Box alpha;
};

/// Accurate to the working precision. Without cylinders (`fraction` is exactly 0) the host stands
/// in for them. Throws InputError, or Unreachable at ε_in = -ε_ex.
Materials enclose_materials(const Composite& composite, const Interval& fraction);

/// The same with the fraction, for the closed formulas.
Mixture<Interval> enclose_mixture(const Composite& composite);

}  // namespace cylperm
