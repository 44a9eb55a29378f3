#pragma once

#include <optional>

#include "cylperm/proof/field/enclosed_potential.hpp"

namespace cylperm {

/// The potential in the host near one point, as a Taylor series with a bound on its remainder. Many
/// points then share the sums over the lattice (docs/proofs/fields.md, "Patches").
class HostPatch {
 public:
  /// The most that a patch may reach, as a share of its distance from the nearest centre.
  static constexpr double widest = 0.17;

  /// Within `reach` of an exact `centre`. Empty if no series of moderate length has a remainder
  /// near 2^-bits.
  static std::optional<HostPatch> around(const EnclosedPotential& potential,
                                         const Complex<double>& centre, double reach, Bits bits);

  /// For the z in the box that lie in the host or on a surface. Empty if the box leaves the patch.
  std::optional<HarmonicJet> operator()(const Box& z) const;

 private:
  struct Part {
    DiscPolynomial value;
    DiscPolynomial slope;
  };

  HostPatch(const EnclosedPotential& potential, Box centre, Interval reach, std::vector<Part> parts)
      : potential_(&potential),
        centre_(std::move(centre)),
        reach_(std::move(reach)),
        parts_(std::move(parts)) {}

  const EnclosedPotential* potential_;
  Box centre_;
  Interval reach_;
  std::vector<Part> parts_;
};

}  // namespace cylperm
