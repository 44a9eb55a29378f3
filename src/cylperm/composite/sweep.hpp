#pragma once

#include <variant>

#include "cylperm/composite/tensor.hpp"
#include "cylperm/numeric/errors.hpp"

namespace cylperm {

using Outcome = std::variant<Tensor, Failure>;

/// The tensors of many composites, in their order. Cases on one lattice share its sums, and cases
/// on one geometry its operator. A case that fails does not stop the others.
std::vector<Outcome> sweep(const std::vector<Composite>& cases, const Settings& settings = {},
                           const Method& method = {});

/// The same for cells of any kind.
std::vector<Outcome> sweep_cells(const std::vector<UnitCell>& cells, const Settings& settings = {},
                                 const Method& method = {});

/// Throws Unreachable for a sweep that is too large.
void require_sweep_limits(long cases, long digits);

/// `count` numbers, evenly spaced from `first` to `last`. Those between the ends are decimals,
/// rounded, where they must be, far beyond what a result of `digits` digits can feel.
std::vector<Expression> evenly_spaced(const Expression& first, const Expression& last, long count,
                                      long digits = Settings().digits);

}  // namespace cylperm
