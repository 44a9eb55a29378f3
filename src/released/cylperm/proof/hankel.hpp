#pragma once

#include "cylperm/proof/coupling/hankel.hpp"

namespace cylperm {

/// The Hankel matrix (H_(n+m)).
class HankelMatrix {
 public:
  explicit HankelMatrix(const ComplexVector<Interval>& antidiagonals) : entries_(antidiagonals) {}

  /// Encloses y_n = Σ_m H_(n+m) v_m for n < v.size(). Beyond the operands' own widths, rounding
  /// adds about 2^tolerance[n] to row n.
  ComplexVector<Interval> multiply(const ComplexVector<Interval>& v,
                                   const std::vector<long>& tolerance) const {
    HankelSum sum(tolerance, 1);
    sum.add(entries_, FixedPointVector(v));
    return sum.result();
  }

 private:
  FixedPointVector entries_;
};

}  // namespace cylperm
