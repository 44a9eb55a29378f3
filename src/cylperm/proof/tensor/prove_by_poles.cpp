#include "cylperm/proof/tensor/prove_by_poles.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/proof/cell/cylinder_layers.hpp"
#include "cylperm/proof/tensor/formulas.hpp"

namespace cylperm {

PoleProof::PoleProof(const CutOperator& cut, const PoleProposal& proposal,
                     const ProvenSpectrum& spectrum, int threads)
    : layout_(cut.layout()),
      spectrum_(spectrum),
      fraction_(cut.interaction().fraction()),
      truncation_(cut.truncation()),
      model_(measure(cut.interaction(), proposal.modes, threads), proposal.frontier, proposal.spill,
             cut.interaction().runs()) {
  require_fit(spectrum.is_of(layout_), "a spectrum");
  require_fit(cut.interaction().model() == Model::exact, "a model");
}

std::optional<Tensor> PoleProof::tensor_of(const UnitCell& cell, long digits) const {
  require_fit(has_one_solid_material(cell) &&
                  layout_.key() == geometry_key(cell.lattice, cell.placements()),
              "a cell");
  const auto enclosed = [&] { return enclose_layers(cell.cylinders[0], enclose_host(cell), 1); };
  const Layers layers = enclosed();
  const Box alpha = layers.alpha({1, 1});
  const BoxedTensor boxed{tensor_from_response<Interval>(
      {layers.host, alpha, fraction_}, model_.response(alpha, spectrum_.inverse_norm(alpha)))};
  const auto axial = [&, bits = working_bits<Interval>()] {
    return working_bits<Interval>() == bits ? axial_mean(layers, fraction_)
                                            : axial_mean(enclosed(), layout_.enclose().fraction);
  };
  auto [tensor, missing] = round_tensor(boxed, boxed, axial, digits);
  if (missing > 0) return std::nullopt;
  tensor.truncation = truncation_;
  return std::move(tensor);
}

}  // namespace cylperm
