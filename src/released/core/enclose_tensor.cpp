#include "cylperm/composite/enclose_tensor.hpp"

#include "cylperm/composite/round_tensor.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/tensor/formulas.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {
namespace {

BoxedTensor in_paper_model(const Mixture<Interval>& mixture, const EnclosedSums& lattice,
                           const Box& inverse_lambda, const Box& inverse_mu) {
  return {paper_tensor(mixture, psi(lattice.cell, lattice.sums), inverse_lambda, inverse_mu),
          inverse(inverse_lambda), inverse(inverse_mu)};
}

}  // namespace

WithTruncated<BoxedTensor> enclose_tensor(const Problem& problem, const Plan& plan, Bits goal) {
  const Settings settings =
      with_threads_for(problem.settings(), plan.size.truncation, plan.size.precision);
  const Coupling coupling =
      problem.array().coupling(problem.model(), plan.size.truncation, settings);
  const Materials materials = problem.materials();
  const Mixture<Interval> mixture{materials.eps_ex, materials.alpha, coupling.packing().fraction};
  const TrialSolver solver(coupling, settings);
  const Bits bits = goal + 2 + std::max(problem.contrast().exponent(), 0L);

  if (problem.model() == Model::paper) {
    const auto inverses = parallel_map(2, settings.threads, [&](long which) {
      const Box alpha = which == 0 ? materials.alpha : -materials.alpha;
      return certify_reciprocal(coupling, alpha, solver.solve(alpha, 0, plan.residual_bits),
                                problem.inverse_norm(), bits);
    });
    const auto lattice = problem.array().sums(1, plan.size.precision, settings);
    return {in_paper_model(mixture, *lattice, inverses[0].infinite, inverses[1].infinite),
            in_paper_model(mixture, *lattice, inverses[0].truncated, inverses[1].truncated)};
  }

  const auto trials = parallel_map(2, settings.threads, [&](long direction) {
    return solver.solve(materials.alpha, direction, plan.residual_bits);
  });
  settings.report("proving the digits");
  const Symmetric<WithTruncated<Box>> response = certify_response(
      coupling, materials.alpha, trials, problem.inverse_norm(), bits, settings.threads);
  const auto tensor = [&](Box WithTruncated<Box>::*which) {
    return BoxedTensor{tensor_from_response(
        mixture, {response.xx.*which, response.xy.*which, response.yy.*which})};
  };
  return {tensor(&WithTruncated<Box>::infinite), tensor(&WithTruncated<Box>::truncated)};
}

BoxedTensor enclose_series_tensor(const Problem& problem, long order) {
  const CellProblem cell(to_unit_cell(problem.composite()));
  return PaperModel(cell).enclose_series(order, problem.settings());
}

Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialInputs& axial, long digits) {
  const CellProblem cell(to_unit_cell(axial.composite));
  return round_tensor(
      shown, truth, [&] { return axial_mean(cell); }, digits);
}

}  // namespace cylperm
