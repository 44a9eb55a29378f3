#pragma once

#include "cylperm/proof/gaps/dipole_line.hpp"

namespace cylperm {

/// An analytic function at a point.
struct Jet {
  Box value;
  Box slope;
};

/// The coefficients c_n = uⁿ Σ_i w_i ρ_i^(n-1) of a series, for the orders n above those listed.
class DipoleTail {
 public:
  /// `line` has one weight for each node.
  DipoleTail(DipoleLine line, long listed);

  /// Of sqrt(n) c_n.
  const SequenceNorms& norms() const { return norms_; }
  /// Bounds Σ n |c_n| t^(n - first), for t ≤ 1 and a `first` that is listed.
  Bound damped(const Bound& t, long first) const {
    return norms_.weighted * pow(t, listed_ + 1 - first);
  }
  /// Σ c_n wⁿ and its derivative, for the w in the box with |w| ≤ 1.
  Jet operator()(const Box& w) const;

 private:
  long listed_;
  SequenceNorms norms_;
  Bits precision_ = working_bits<Interval>();
  /// With the weights times ρ^listed.
  DipoleLine line_;
};

}  // namespace cylperm
