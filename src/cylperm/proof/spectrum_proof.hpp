#pragma once

#include <optional>

#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum.hpp"

namespace cylperm {

/// Examines proposed eigenpairs of T until they enclose every eigenvalue above a threshold. It sets
/// up the operator itself, so whoever proposes them can at worst leave it without a result.
class SpectrumProof {
 public:
  enum class Finding { proven, too_few_modes, too_few_orders };

  SpectrumProof(const Array& array, const Bound& threshold, const Settings& settings)
      : array_(array), threshold_(threshold), settings_(settings) {}

  const Array& array() const { return array_; }
  const Bound& threshold() const { return threshold_; }

  /// Σ t² over all eigenvalues, to a small fraction of threshold².
  const Interval& sum_of_squares();

  /// The operator that later modes are held against, at the working precision.
  const Coupling& discretise(long truncation);

  /// There are too few orders if the image of a mode has more than `accuracy` beyond them.
  Finding examine(const std::vector<Mode>& modes, const Bound& accuracy);

  /// Set, with rest < threshold, once the finding was `proven`.
  std::optional<Spectrum> result() && { return std::move(spectrum_); }

  /// Throws Unreachable, naming the limits on this work.
  [[noreturn]] void give_up() const;

 private:
  const Array& array_;
  Bound threshold_;
  const Settings& settings_;
  std::optional<Interval> sum_of_squares_;
  std::optional<Coupling> coupling_;
  std::optional<Spectrum> spectrum_;
};

}  // namespace cylperm
