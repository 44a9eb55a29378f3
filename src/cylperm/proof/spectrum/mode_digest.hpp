#pragma once

#include "cylperm/proof/spectrum/modes.hpp"

namespace cylperm {

/// All that the spectrum's proof needs to know of some approximate eigenpairs.
struct ModeDigest {
  struct Entry {
    Interval value;
    /// e_xᵀv + i e_yᵀv.
    Box dipole;
    /// Of a lone cylinder: the part of |v|² in the orders 3, 9, 15, ….
    Interval threefold;
    /// Bound the kept harmonics of Tv - θv, and the others.
    Bound head;
    Bound tail;
  };

  std::vector<Entry> entries;
  /// Bounds VᵀV - I in the Frobenius norm.
  Bound skew;

  /// Bounds, in that norm, a symmetric change of T that makes the modes exact eigenpairs once their
  /// vectors are made orthonormal.
  Bound perturbation() const;
};

/// `runs` are those of the operator that measured them.
ModeDigest digest_of(const std::vector<MeasuredMode>& modes, const std::vector<OrderRun>& runs,
                     int threads);

/// For many modes in doubles, whose residuals are enclosed to about 2^-bits, one at a time.
ModeDigest digest_of(const Interaction& interaction, const std::vector<RoughMode>& modes, Bits bits,
                     int threads);

}  // namespace cylperm
