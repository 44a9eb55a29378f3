#pragma once

#include "cylperm/numeric/escalate.hpp"
#include "cylperm/proof/field/enclosed_potential.hpp"
#include "cylperm/proof/field/sites.hpp"

namespace cylperm {

/// The field at some points, from enclosed potentials to decimals. A weak field at one point may
/// need another attempt, in which the others keep their digits.
class FieldProof {
 public:
  /// Both must outlive it. Throws Unreachable for a point at which no precision would help.
  FieldProof(const CellProblem& problem, const std::vector<Expression>& points, int threads);

  /// The bits that finding the cell of the farthest point cancels.
  Bits position_bits() const { return position_bits_; }
  /// Roughly the least distance from a surface, in radii, of the points that lack their digits.
  double clearance() const;
  /// The samples, once no bits are missing at any point.
  Attempt<std::vector<FieldSample>> prove(const EnclosedPotential& potential, Bits goal,
                                          const Settings& settings);

 private:
  const CellProblem& problem_;
  const std::vector<Expression>& points_;
  Bits position_bits_;
  std::vector<Site> sites_;
  std::vector<Site> origin_;
  std::vector<FieldSample> samples_;
  /// The sites that still lack their digits.
  std::vector<std::size_t> pending_;
};

}  // namespace cylperm
