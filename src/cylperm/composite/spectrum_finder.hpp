#pragma once

#include <memory>
#include <optional>

#include "cylperm/proof/spectrum/spectrum_proof.hpp"

namespace cylperm {

struct RoughModes;

/// Encloses the eigenvalues of T. Many modes in doubles show that none is missed; only those that
/// are asked for are then refined. It keeps the former for the next request.
class SpectrumFinder {
 public:
  /// Both must outlive it.
  SpectrumFinder(const Layout& layout, const Settings& settings);
  ~SpectrumFinder();
  SpectrumFinder(const SpectrumFinder&) = delete;
  SpectrumFinder& operator=(const SpectrumFinder&) = delete;

  /// Every eigenvalue above `threshold` in size, to about 2^-bits of the threshold: the result has
  /// rest < threshold. Throws Unreachable if that takes more work than the limits allow.
  ProvenSpectrum above(const Bound& threshold, Bits bits);

 private:
  std::optional<ProvenSpectrum> sharpened(const Bound& threshold, Bits accuracy_bits);

  const Layout& layout_;
  const Settings& settings_;
  std::unique_ptr<SpectrumProof> proof_;
  std::unique_ptr<RoughModes> rough_;
};

}  // namespace cylperm
