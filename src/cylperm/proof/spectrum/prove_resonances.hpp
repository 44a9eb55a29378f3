#pragma once

#include <optional>

#include "cylperm/lattice/symmetry.hpp"
#include "cylperm/numeric/escalate.hpp"
#include "cylperm/proof/spectrum/resonance.hpp"
#include "cylperm/proof/spectrum/spectrum_proof.hpp"

namespace cylperm {

/// ε_in/ε_ex = (t + 1)/(t - 1) at the eigenvalue t.
inline Interval resonant_ratio(const Interval& eigenvalue) { return 1 + 2 / (eigenvalue - 1); }

/// Decides which eigenvalues are poles of the tensor, and rounds them (docs/proofs/spectrum.md,
/// "Resonances").
class ResonanceProof {
 public:
  /// Several cylinders have no known symmetry, so a weight counts as none if it is 0 to this many
  /// digits.
  static constexpr long weight_digits = 30;

  /// The layout must outlive it.
  ResonanceProof(const Layout& layout, const Settings& settings);

  /// The digits that the spectrum needs, for so many in the result.
  long digits_needed(long digits) const {
    return symmetry_ ? digits : std::max(digits, weight_digits);
  }
  /// Without the modes that a uniform field does not reach, or in a rough spectrum, may not.
  std::vector<Cluster> candidates_in(const Spectrum& spectrum, bool rough) const;
  /// The first `count` poles; empty if the spectrum cannot tell which they are.
  std::optional<Attempt<Resonances>> prove(const ProvenSpectrum& spectrum, long count,
                                           long digits) const;

 private:
  void find_symmetry(const Settings& settings);
  /// Whether each of the first `count` is certainly one pole, and certainly in its place.
  bool are_resolved(const std::vector<Cluster>& candidates, long count) const;

  const Layout& layout_;
  /// Empty for several cylinders.
  std::optional<Symmetry> symmetry_;
  /// Empty where the symmetry is proven.
  std::string assumption_;
};

}  // namespace cylperm
