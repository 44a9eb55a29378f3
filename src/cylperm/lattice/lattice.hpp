#pragma once

#include <string>
#include <string_view>

#include "cylperm/numeric/expression.hpp"

namespace cylperm {

/// The lattice of the cylinders' axes: two full periods, in any basis, orientation and unit.
struct Lattice {
  Expression period1;
  Expression period2;

  static Lattice from_tau(Expression tau) { return {"1", std::move(tau)}; }
  static Lattice square() { return from_tau("i"); }
  static Lattice triangular() { return from_tau("exp(pi*i/3)"); }
  /// The anisotropic example of the paper.
  static Lattice oblique() { return from_tau("exp(3*pi*i/8)"); }
  /// "square" or "sq"; "triangular", "hexagonal", "tri" or "hex"; or "oblique". Throws InputError
  /// for any other name.
  static Lattice named(std::string_view name);

  /// Equal for lattices that are written alike.
  std::string key() const { return period1.text() + '\n' + period2.text(); }
};

}  // namespace cylperm
