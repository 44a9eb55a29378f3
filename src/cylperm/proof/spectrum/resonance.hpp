#pragma once

#include <string>
#include <vector>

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

}  // namespace cylperm
