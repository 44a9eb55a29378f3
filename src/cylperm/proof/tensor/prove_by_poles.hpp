#pragma once

#include "cylperm/proof/tensor/pole_model.hpp"
#include "cylperm/proof/tensor/round_tensor.hpp"

namespace cylperm {

/// What a search proposes for a PoleModel.
struct PoleProposal {
  std::vector<Mode> modes;
  std::vector<ComplexVector<Real>> frontier;
  std::vector<std::vector<Real>> spill;
};

/// Proves the tensors of any one solid material on a layout, at microseconds each.
class PoleProof {
 public:
  /// At the working precision, which it must also be used at. The spectrum must outlive it.
  PoleProof(const CutOperator& cut, const PoleProposal& proposal, const ProvenSpectrum& spectrum,
            int threads);

  /// Empty if the poles do not settle the digits. Throws InputError for a material that is none.
  std::optional<Tensor> tensor_of(const UnitCell& cell, long digits) const;

 private:
  const Layout& layout_;
  const ProvenSpectrum& spectrum_;
  Interval fraction_;
  long truncation_;
  PoleModel model_;
};

}  // namespace cylperm
