#pragma once

#include <optional>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/proof/cell/composite.hpp"
#include "cylperm/proof/cell/unit_cell.hpp"
#include "cylperm/proof/coupling/model.hpp"
#include "cylperm/proof/tensor/tensor.hpp"

namespace cylperm {

/// Which system to solve. With a truncation or an order, the digits printed are those of that
/// approximation, and each error is its distance from the model's infinite system.
struct Method {
  Model model = Model::exact;
  /// Keep this many multipole orders a cylinder, or for a lone cylinder this many odd ones. By
  /// default, as many as the digits need.
  std::optional<long> truncation = {};
  /// For the paper's model: take λ and μ from their series up to h^order.
  std::optional<long> order = {};
  /// Give the derivatives by these as well. They need the exact model, and no truncation.
  std::vector<Variable> derivatives = {};
};

/// Throws InputError for a composite that is not valid,
/// and Unreachable on a resonance or past a limit.
Tensor effective_tensor(const Composite& composite, const Settings& settings = {},
                        const Method& method = {});

/// The same for any cell. The paper's model needs one solid cylinder.
Tensor effective_tensor(const UnitCell& cell, const Settings& settings = {},
                        const Method& method = {});

}  // namespace cylperm
