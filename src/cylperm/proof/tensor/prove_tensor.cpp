#include "cylperm/proof/tensor/prove_tensor.hpp"

#include "cylperm/proof/cell/cylinder_layers.hpp"
#include "cylperm/proof/tensor/formulas.hpp"

namespace cylperm {

Attempt<Tensor> prove_tensor(const CutSystem& system, const Trials& trials, DigitsOf shown,
                             Bits goal, const Settings& settings) {
  settings.report("proving the digits");
  const Symmetric<WithTruncated<Box>> polarisation =
      certify_polarisation(system, trials, goal + 2, settings.threads);
  const Box host = system.layers().empty() ? enclose_host(system.problem().cell())
                                           : system.layers().front().host;
  const auto tensor = [&](Box WithTruncated<Box>::*which) {
    return BoxedTensor{tensor_from_response<Interval>(
        {host, {1, 0}, system.interaction().fraction()},
        {polarisation.xx.*which, polarisation.xy.*which, polarisation.yy.*which})};
  };
  const BoxedTensor truth = tensor(&WithTruncated<Box>::infinite);
  Attempt<Tensor> attempt = shown == DigitsOf::infinite_system
                                ? round_tensor(truth, truth, axial_mean_of(system), settings.digits)
                                : round_tensor(tensor(&WithTruncated<Box>::truncated), truth,
                                               axial_mean_of(system), settings.digits);
  attempt.result.truncation = system.cut().truncation();
  return attempt;
}

}  // namespace cylperm
