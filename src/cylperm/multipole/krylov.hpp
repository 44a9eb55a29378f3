#pragma once

#include "cylperm/multipole/modes.hpp"

namespace cylperm {

/// The eigenpairs of T within a Krylov space, largest |θ| first.
struct RitzPairs {
  std::vector<Real> values;
  /// For each pair, its vector in the space's basis.
  std::vector<std::vector<Real>> coordinates;
  /// For each pair, Tv - θv in terms of the frontier vectors.
  std::vector<std::vector<Real>> spill;
};

/// Block Lanczos with full reorthogonalisation, at the working precision. Trusted with nothing.
class KrylovSpace {
 public:
  enum class Start {
    /// e_x and e_y, which reach only the modes that the tensor feels.
    dipoles,
    /// Two vectors without symmetry, which reach every mode.
    generic
  };

  KrylovSpace(const Coupling& coupling, Start start);

  long dimension() const { return std::ssize(columns_); }
  /// The next vectors: T maps the space into itself and these. Empty once it is invariant.
  std::vector<ComplexVector<Real>> frontier() const {
    return {basis_.begin() + dimension(), basis_.end()};
  }

  /// Grows to this dimension, or until it is invariant.
  void grow(long wanted);
  RitzPairs ritz_pairs() const;
  std::vector<Mode> modes(const RitzPairs& pairs, long count, int threads) const;

 private:
  /// Adds what is new in `vector` to the basis, and returns the vector's coordinates.
  std::vector<Real> absorb(ComplexVector<Real> vector);

  const Coupling& coupling_;
  std::vector<ComplexVector<Real>> basis_;
  /// T times each of the first basis vectors, in the basis.
  std::vector<std::vector<Real>> columns_;
};

}  // namespace cylperm
