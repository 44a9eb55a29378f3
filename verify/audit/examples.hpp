#pragma once

// The composites that claims are tried on, and what the paper's formulas call their parts.

#include "cylperm/cylperm.hpp"
#include "cylperm/proof/tensor/formulas.hpp"
#include "cylperm/series/series.hpp"
#include "verify/audit/judge.hpp"

namespace cylperm::audit {

/// The simplest lattice with a mirror line along x on which λ and μ differ.
inline Lattice rectangular() { return Lattice::from_tau("1.25i"); }

/// With the materials of the paper's first example.
inline Composite lossy(const Lattice& lattice, const Expression& fraction) {
  return {lattice, Fraction{fraction}, "30-0.3i", "1-5i"};
}

/// The terms that remain on a lattice whose S_k vanish unless `period` divides k.
std::vector<SeriesTerm> terms_with_period(std::vector<SeriesTerm> terms, long period);

Symmetric<Box> enclose_entries(const Symmetric<Value>& matrix);
Symmetric<Interval> psi_of(const Lattice& lattice, const Settings& settings);

/// eps_in, eps_ex, alpha, f, a, h, ell, S, psi11, psi12, psi22, lambda and mu.
Variables symbols_of(const Composite& composite, const Settings& settings);

/// The largest distance between entries, over the largest entry of `truth`.
Interval relative_distance(const Symmetric<Box>& other, const Symmetric<Box>& truth);

/// The paper's formula for the tensor, with its own λ and μ but the Ψ that `printed` defines.
Symmetric<Box> tensor_with_printed_psi(const std::string& printed, const Composite& composite,
                                       const Tensor& paper_model);

}  // namespace cylperm::audit
