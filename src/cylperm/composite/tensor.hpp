#pragma once

#include <optional>

#include "cylperm/composite/composite.hpp"
#include "cylperm/composite/unit_cell.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/numeric/value.hpp"
#include "cylperm/proof/model.hpp"

namespace cylperm {

/// Which system to solve. With a truncation or an order, the digits printed are those of that
/// approximation, and each error is its distance from the model's infinite system.
struct Method {
  Model model = Model::exact;
  /// Keep this many multipole orders; by default as many as the digits need.
  std::optional<long> truncation = {};
  /// For the paper's model: take λ and μ from their series up to h^order.
  std::optional<long> order = {};
};

/// The effective permittivity: xx, xy and yy in the plane, and zz along the cylinders.
struct Tensor : Symmetric<Value> {
  /// Empty where it is infinite.
  std::optional<Value> zz;
  /// In the paper's model only.
  std::optional<Value> lambda;
  std::optional<Value> mu;
  /// Whether the errors are bounds, rather than estimates.
  bool proven = true;
  /// The multipole orders that were kept.
  long truncation = 0;
  std::vector<std::string> warnings;

  /// Under the names of the command line: eps_xx, eps_xy, eps_yy, eps_zz, lambda, mu.
  NamedValues named() const;
};

/// Throws InputError for a composite that is not valid,
/// and Unreachable on a resonance or past a limit.
Tensor effective_tensor(const Composite& composite, const Settings& settings = {},
                        const Method& method = {});

/// The same for any cell. The paper's model needs one solid cylinder.
Tensor effective_tensor(const UnitCell& cell, const Settings& settings = {},
                        const Method& method = {});

}  // namespace cylperm
