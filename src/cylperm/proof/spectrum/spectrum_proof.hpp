#pragma once

#include <optional>

#include "cylperm/proof/coupling/discretise.hpp"
#include "cylperm/proof/spectrum/spectrum.hpp"

namespace cylperm {

/// A spectrum that no search can have made up: only this file's proofs create one.
class ProvenSpectrum : public Spectrum {
 public:
  /// What is known for free: ‖T‖ ≤ κ².
  explicit ProvenSpectrum(const Layout& layout)
      : ProvenSpectrum(layout, {{}, magnitude(Interval(layout.closeness() * layout.closeness()))}) {
  }

  bool is_of(const Layout& layout) const { return &layout == layout_; }

 private:
  friend class SpectrumProof;
  ProvenSpectrum(const Layout& layout, Spectrum spectrum)
      : Spectrum(std::move(spectrum)), layout_(&layout) {}

  const Layout* layout_;
};

/// Examines proposed eigenpairs of T until they enclose every eigenvalue above a threshold. It sets
/// up the operator itself, so whoever proposes them can at worst leave it without a result.
class SpectrumProof {
 public:
  enum class Finding { proven, too_few_modes, too_few_orders };

  /// The cylinders must not touch.
  SpectrumProof(const Layout& layout, const Bound& threshold, const Settings& settings)
      : layout_(layout), threshold_(threshold), settings_(settings) {}

  const Layout& layout() const { return layout_; }
  const Bound& threshold() const { return threshold_; }

  /// Σ t² over all eigenvalues, to a small fraction of threshold².
  const Interval& sum_of_squares();

  /// The operator that later modes are held against, at the working precision.
  const Interaction& discretise(const std::vector<long>& orders);

  /// There are too few orders if the image of a mode has more than `accuracy` beyond them.
  Finding examine(const std::vector<Mode>& modes, const Bound& accuracy);
  Finding examine(const std::vector<RoughMode>& modes, const Bound& accuracy);

  /// Set, with rest < threshold, once a finding was `proven`.
  const std::optional<ProvenSpectrum>& result() const { return spectrum_; }

  /// From finer modes for the leading clusters of the result; empty if there are too few orders.
  std::optional<ProvenSpectrum> sharpened(const std::vector<Mode>& modes,
                                          const Bound& accuracy) const;

  /// Throws Unreachable, naming the limits on this work.
  [[noreturn]] void give_up() const;

 private:
  Finding conclude(const ModeDigest& digest, const Bound& accuracy);

  const Layout& layout_;
  Bound threshold_;
  const Settings& settings_;
  std::optional<Interval> sum_of_squares_;
  std::optional<CutOperator> cut_;
  std::optional<ProvenSpectrum> spectrum_;
};

}  // namespace cylperm
