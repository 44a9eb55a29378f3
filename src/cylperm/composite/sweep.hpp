#pragma once

#include <variant>

#include "cylperm/composite/tensor.hpp"

namespace cylperm {

/// Why one case of many has no result.
struct Failure {
  /// True where a single call would throw InputError, false for Unreachable.
  bool bad_input;
  std::string message;
};

using Outcome = std::variant<Tensor, Failure>;

/// The tensors of many composites, in their order. Cases on one lattice share its sums, and cases
/// on one geometry share nearly all their work. A case that fails does not stop the others.
std::vector<Outcome> sweep(const std::vector<Composite>& cases, const Settings& settings = {},
                           const Method& method = {});

/// `count` exact numbers, evenly spaced from `first` to `last`.
std::vector<Expression> evenly_spaced(const Expression& first, const Expression& last, long count);

}  // namespace cylperm
