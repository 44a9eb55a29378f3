#pragma once

#include "cylperm/proof/field/host_patch.hpp"
#include "cylperm/proof/field/sites.hpp"

namespace cylperm {

/// Evaluates an enclosed potential at many sites, at the working precision. Sites in one cylinder
/// share its series, and sites that crowd in the host share a patch.
class FieldSampler {
 public:
  /// `bits` is the accuracy that patches aim at.
  FieldSampler(const EnclosedPotential& potential, const std::vector<Site>& sites, Bits bits,
               int threads);

  /// At the site of this index, whose point is z, in units of ℓ.
  HarmonicJet at(std::size_t index, const Box& z) const;

 private:
  using Group = std::vector<std::size_t>;

  /// Splits the sites until each group is narrow enough for a patch, or too small to need one.
  void gather(Group group, std::vector<Group>& groups) const;
  std::pair<Complex<double>, double> circle_around(const Group& group) const;

  const EnclosedPotential& potential_;
  const std::vector<Site>& sites_;
  ReducedBasis<double> rough_basis_;
  std::vector<std::optional<InteriorPotential>> interiors_;
  std::vector<std::optional<HostPatch>> patches_;
  /// For each site; null without one.
  std::vector<const HostPatch*> patch_of_;
};

}  // namespace cylperm
