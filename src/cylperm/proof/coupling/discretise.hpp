#pragma once

#include <memory>

#include "cylperm/proof/coupling/cell_coupling.hpp"

namespace cylperm {

/// Throws Unreachable, naming the limit, for a system that could not be finished.
void require_within_limits(const Layout& layout, const CellDiscretisation& size);
/// The same for the orders of one cylinder.
void require_orders_within_limits(long truncation, Bits precision);

/// A layout's interaction, cut to finitely many harmonics. Any materials can share it.
class CutOperator {
 public:
  /// At the working precision. The layout must outlive it.
  CutOperator(const Layout& layout, const CellDiscretisation& size, const Settings& settings,
              Model model = Model::exact);

  const Layout& layout() const { return layout_; }
  const Interaction& interaction() const { return *interaction_; }
  /// The most orders that a cylinder keeps.
  long truncation() const { return truncation_; }

 private:
  const Layout& layout_;
  long truncation_;
  std::unique_ptr<const Interaction> interaction_;
};

}  // namespace cylperm
