#pragma once

#include <functional>
#include <random>

#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/spectrum/modes.hpp"

namespace cylperm {

/// The eigenpairs of T within a Krylov space, largest |θ| first.
template <class T>
struct RitzPairs {
  std::vector<T> values;
  /// For each pair, its vector in the space's basis.
  std::vector<std::vector<T>> coordinates;
  /// For each pair, Tv - θv in terms of the frontier vectors.
  std::vector<std::vector<T>> spill;
};

inline bool within_krylov_limits(long dimension, long truncation) {
  return dimension <= limits::krylov_vectors &&
         dimension * dimension * truncation <= limits::krylov_work;
}

/// Of a small symmetric matrix: its eigenvalues, and for each its vector.
RitzPairs<Real> symmetric_eigenpairs(const std::vector<std::vector<Real>>& matrix);

enum class KrylovStart {
  /// e_x and e_y, which reach only the modes that the tensor feels.
  dipoles,
  /// Two vectors without symmetry, which reach every mode.
  generic
};

/// Block Lanczos with full reorthogonalisation, in T = double or Real. Trusted with nothing.
template <class T>
class KrylovSpace {
 public:
  KrylovSpace(const Interaction& interaction, KrylovStart start);

  long dimension() const { return std::ssize(columns_); }
  /// The next vectors: T maps the space into itself and these. Empty once it is invariant.
  std::vector<ComplexVector<T>> frontier() const {
    return {basis_.begin() + dimension(), basis_.end()};
  }

  /// Grows to this dimension, or until it is invariant.
  void grow(long wanted);
  /// Adds a further generic vector: two reach only two of an eigenvalue's modes.
  void widen();

  RitzPairs<T> ritz_pairs() const;
  ComplexVector<T> vector_of(const RitzPairs<T>& pairs, long k) const;
  std::vector<Mode> modes(const RitzPairs<T>& pairs, long count, int threads) const;

 private:
  /// Adds what is new in `vector` to the basis, and returns the vector's coordinates.
  std::vector<T> absorb(ComplexVector<T> vector);

  long truncation_;
  std::vector<OrderRun> runs_;
  // The standard fixes this engine's output, and a fixed seed keeps results repeatable.
  std::minstd_rand engine_;  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::function<ComplexVector<T>(const ComplexVector<T>&)> apply_;
  std::vector<ComplexVector<T>> basis_;
  /// T times each of the first basis vectors, in the basis.
  std::vector<std::vector<T>> columns_;
};

}  // namespace cylperm
