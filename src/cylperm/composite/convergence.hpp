#pragma once

#include "cylperm/composite/tensor.hpp"

namespace cylperm {

/// One truncation on the way to the infinite system. Distances are the largest over the in-plane
/// entries, and digits are counted against the tensor's scale.
struct ConvergenceStep {
  /// The truncated system's digits, with errors that reach the infinite system.
  Tensor tensor;
  /// From the step before; empty in the first.
  std::optional<std::string> change;
  /// The distance from the infinite system is at most this, if tensor.proven.
  std::string bound;
  /// The digits that the bound guarantees.
  double digits;
  /// The digits that agree with the last step; empty where all that were asked for do.
  std::optional<double> observed_digits;
};

/// The tensor at growing truncations, until the digits asked for are reached. The last step is what
/// effective_tensor returns; only its digits are those of the infinite system.
std::vector<ConvergenceStep> convergence(const Composite& composite, const Settings& settings = {},
                                         Model model = Model::exact);

std::vector<ConvergenceStep> convergence(const UnitCell& cell, const Settings& settings = {},
                                         Model model = Model::exact);

}  // namespace cylperm
