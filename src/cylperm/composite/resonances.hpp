#pragma once

#include "cylperm/composite/unit_cell.hpp"
#include "cylperm/lattice/geometry.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

/// A pole of the tensor: ε*/ε_ex = I + 2f Σ weight/(1/α - t) over all of them.
struct Resonance {
  /// ε_in/ε_ex = (t + 1)/(t - 1).
  Value ratio;
  /// The eigenvalue t of T.
  Value eigenvalue;
  /// Of ε*/ε_ex as a function of the ratio: -f (ratio - 1)² weight.
  Symmetric<Value> residue;
  /// The weights of all poles add up to the identity.
  Symmetric<Value> weight;
};

struct Resonances {
  /// Largest |t| first; a multiple eigenvalue appears once.
  std::vector<Resonance> poles;
  /// The identity less the weights listed: what the sum rule leaves to all other poles.
  Symmetric<Value> remaining_weight;
  /// Empty if all is proven. Otherwise the symmetry that the periods seem to have, in words: if
  /// they lack it, each pole listed is two that agree in every digit.
  std::string assumption = {};

  /// Under the names of the command line: ratio1, t1, residue1_xx, and so on.
  NamedValues named() const;
};

/// The first `count` poles, proven, with none missed. Throws InputError or Unreachable.
Resonances resonances(const Geometry& geometry, long count, const Settings& settings = {});

/// The same for cylinders that are all of one solid material, and do not touch. With more than one,
/// no symmetry is known: poles that agree to 30 digits, and to all that are asked for, may be
/// listed as one, and modes whose weight is below 1e-30 are left out.
Resonances resonances(const Lattice& lattice, const std::vector<Placement>& cylinders, long count,
                      const Settings& settings = {});

/// What a reader of the poles of this many cylinders must be told.
std::vector<std::string> caveats_of(const Resonances& found, std::size_t cylinders);

}  // namespace cylperm
