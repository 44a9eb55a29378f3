#pragma once

#include "cylperm/numeric/bound.hpp"

namespace cylperm {

/// Two bounds on one sequence v_1, v_2, …. Either may be infinite.
struct SequenceNorms {
  /// sqrt(Σ |v_n|²).
  Bound euclidean;
  /// Σ sqrt(n) |v_n|, which a point on a surface needs.
  Bound weighted;

  friend SequenceNorms operator*(const Bound& factor, const SequenceNorms& norms) {
    if (factor.is_zero()) return {};
    return {factor * norms.euclidean, factor * norms.weighted};
  }
  friend SequenceNorms operator+(const SequenceNorms& a, const SequenceNorms& b) {
    return {a.euclidean + b.euclidean, a.weighted + b.weighted};
  }
};

}  // namespace cylperm
