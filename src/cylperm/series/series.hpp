#pragma once

#include <map>
#include <string>
#include <vector>

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/settings.hpp"
#include "cylperm/numeric/value.hpp"

namespace cylperm {

/// coefficient · α^alpha_power · Π S_k^power · h^h_power.
struct SeriesTerm {
  long h_power;
  long alpha_power;
  /// The power of each S_k, by k.
  std::map<long, long> sum_powers;
  /// An integer of any size, in decimal.
  std::string coefficient;
};

/// value · α^alpha_power · h^h_power, for one lattice.
struct NumericTerm {
  long h_power;
  long alpha_power;
  Value value;
};

/// The paper's λ and μ, in rising powers of h.
template <class Term>
struct Series {
  std::vector<Term> lambda;
  std::vector<Term> mu;
};

/// λ and μ up to and including h^order.
Series<SeriesTerm> exact_series(long order);

/// The same with the lattice's sums put in, proven.
/// Terms that cannot be told from zero are left out.
Series<NumericTerm> numeric_series(const Lattice& lattice, long order,
                                   const Settings& settings = {});

}  // namespace cylperm
