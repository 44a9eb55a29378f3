#pragma once

#include <vector>

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/numeric/symmetric.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

enum class SumMethod {
  /// The modular route for low orders and the definition for high ones: the fastest.
  automatic,
  ewald,
  modular
};

/// The constants of a lattice, all proven, in the user's frame and unit.
struct LatticeConstants {
  /// S_2 first.
  std::vector<Value> sums;
  /// The length of the shortest lattice vector.
  Value ell;
  /// The dipole sum σ.
  Value sigma;
  /// ζ at half of each of the user's periods.
  Value eta1;
  Value eta2;
  Symmetric<Value> psi;

  const Value& sum(long k) const { return sums.at(k - 2); }
  /// Under the names of the command line: S2 …, ell, sigma, eta1, eta2, psi11, psi12, psi22.
  NamedValues named() const;
};

/// S_2 … S_max_k, ℓ, σ, η and Ψ. Throws InputError or Unreachable.
LatticeConstants lattice_constants(const Lattice& lattice, long max_k,
                                   const Settings& settings = {},
                                   SumMethod method = SumMethod::automatic);

}  // namespace cylperm
