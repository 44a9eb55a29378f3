#pragma once

namespace cylperm {

enum class Model {
  /// The coupled system that holds for every lattice.
  exact,
  /// The paper's λ, μ and Ψ as written: physical only with a mirror line along x.
  paper
};

/// Unknowns for each multipole order: X_n and Y_n in the exact model, one in the paper's.
constexpr long unknowns_per_order(Model model) { return model == Model::exact ? 2 : 1; }

}  // namespace cylperm
