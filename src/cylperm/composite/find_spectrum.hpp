#pragma once

#include <memory>
#include <optional>

#include "cylperm/lattice/layout.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum.hpp"

namespace cylperm {

class SpectrumProof;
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
  Spectrum above(const Bound& threshold, Bits bits);

 private:
  std::optional<Spectrum> sharpened(const Bound& threshold, Bits accuracy_bits);

  const Layout& layout_;
  const Settings& settings_;
  std::unique_ptr<SpectrumProof> proof_;
  std::unique_ptr<RoughModes> rough_;
};

/// The same for one request about a lone cylinder.
Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings);

}  // namespace cylperm
