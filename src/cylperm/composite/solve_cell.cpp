#include "cylperm/composite/solve_cell.hpp"

#include "cylperm/composite/cylinder_layers.hpp"
#include "cylperm/composite/formulas.hpp"
#include "cylperm/composite/round_tensor.hpp"
#include "cylperm/composite/solve.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/certificate.hpp"
#include "cylperm/search/dipole_trial.hpp"
#include "cylperm/search/trial.hpp"

namespace cylperm {
namespace {

WithTruncated<BoxedTensor> enclose_cell_tensor(const CellProblem& problem, const CellPlan& plan,
                                               Bits goal) {
  const Box host = with_context("eps_ex", [&] { return enclose(problem.cell().eps_ex); });
  if (problem.layout().size() == 0) return {{{host, {}, host}}, {{host, {}, host}}};

  const Settings settings = with_threads_for(
      problem.settings(), plan.size.truncation() * problem.layout().size(), plan.size.precision);
  const auto interaction = discretise(problem.layout(), plan.size, settings);
  const Response response = problem.response(*interaction);
  const auto trials = [&] {
    const TrialSolver solver(*interaction, settings,
                             from_enclosure<double>(problem.layout().rough().cell));
    return parallel_map(2, settings.threads, [&](long direction) {
      return solver.solve(response, direction, plan.residual_bits);
    });
  }();
  settings.report("proving the digits");
  const Symmetric<WithTruncated<Box>> polarisation = certify_polarisation(
      *interaction, response, trials, problem.response_norm(), goal + 2, settings.threads);
  const auto tensor = [&](Box WithTruncated<Box>::*which) {
    return BoxedTensor{tensor_from_response<Interval>(
        {host, {1, 0}, interaction->fraction()},
        {polarisation.xx.*which, polarisation.xy.*which, polarisation.yy.*which})};
  };
  return {tensor(&WithTruncated<Box>::infinite), tensor(&WithTruncated<Box>::truncated)};
}

/// ε_zz: the mean over the area.
std::optional<Box> axial_mean(const CellProblem& problem) {
  const EnclosedLayout layout = problem.layout().enclose();
  Box mean = (1 - layout.fraction) * enclose(problem.cell().eps_ex);
  for (long j = 0; j < problem.layout().size(); ++j) {
    const Interval& radius = layout.circles[j].radius;
    const std::optional<Box> own =
        axial_permittivity(problem.cylinder(j), radius * layout.cell.ell);
    if (!own) return std::nullopt;
    mean += Interval(pi<Interval>() * radius * radius / layout.cell.area) * *own;
  }
  return mean;
}

Complex<double> rough_alpha(const CellProblem& problem) {
  return to_double(problem.ranges().front().pieces().front().alpha);
}

/// Empty where dipoles do not apply, or would take too long.
std::optional<DipolePlan> affordable_dipoles(const CellProblem& problem, Bits goal) {
  constexpr double most_seconds = 600;
  if (problem.layout().size() != 1 || !problem.cylinder(0).is_solid()) return std::nullopt;
  std::optional<DipolePlan> plan =
      plan_dipoles(problem.layout(), rough_alpha(problem), problem.response_norm(), goal);
  return plan && plan->cost <= most_seconds ? plan : std::nullopt;
}

}  // namespace

bool dipoles_reach(const CellProblem& problem, long digits) {
  return affordable_dipoles(problem, first_goal(digits)).has_value();
}

void require_exact_model(const Method& method) {
  if (method.model == Model::paper) {
    throw InputError(
        "the paper's model is for one solid cylinder that does not touch its images: not for a "
        "shell, a resistance, a conductance, the size max or several cylinders");
  }
}

std::optional<Tensor> solve_by_dipoles(const CellProblem& problem) {
  const Layout& layout = problem.layout();
  const Settings& settings = problem.settings();
  constexpr int most_attempts = 3;
  Bits goal = first_goal(settings.digits);
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    const std::optional<DipolePlan> plan = affordable_dipoles(problem, goal);
    if (!plan) break;
    const CellPlan by_orders = problem.plan_tensor(goal);
    if (plan->cost > (1 + attempt) * orders_cost(by_orders.size.truncation(),
                                                 by_orders.residual_bits, rough_alpha(problem))) {
      break;
    }

    const PrecisionScope scope(plan->precision);
    const Layers layers = problem.layers().front();
    const Box alpha = layers.alpha({1, 1});
    const DipoleTrial trial = solve_for_dipoles(layout, alpha, *plan, settings);
    settings.report("proving the digits");
    const Symmetric<Box> polarisation =
        certify_dipoles(layout, alpha, trial, problem.response_norm(),
                        goal + (rough_alpha(problem).re > 0 ? 0 : 20), settings.threads);
    const BoxedTensor boxed{tensor_from_response<Interval>(
        {layers.host, {1, 0}, layout.enclose().fraction}, polarisation)};
    auto [tensor, missing] = round_tensor(
        boxed, boxed, [&] { return axial_mean(problem); }, settings.digits);
    if (missing <= 0) return std::move(tensor);
    goal += std::min(missing * 3 / 2 + 6, goal);
  }
  return std::nullopt;
}

Tensor solve(const CellProblem& problem, std::optional<long> truncation) {
  const long digits = problem.settings().digits;
  if (!truncation) {
    require_reachable(digits, [&](long fewer) {
      if (fewer < digits && dipoles_reach(problem, fewer)) return;
      require_within_limits(problem.layout(), problem.plan_tensor(first_goal(fewer)).size);
    });
  }
  Tensor tensor = escalate(digits, [&](Bits goal) {
    CellPlan plan = problem.plan_tensor(goal);
    if (truncation) std::ranges::fill(plan.size.orders, *truncation);
    const PrecisionScope scope(plan.size.precision);
    const WithTruncated<BoxedTensor> enclosure = enclose_cell_tensor(problem, plan, goal);
    Attempt<Tensor> attempt = round_tensor(
        truncation ? enclosure.truncated : enclosure.infinite, enclosure.infinite,
        [&] { return axial_mean(problem); }, digits);
    attempt.result.truncation = plan.size.truncation();
    return attempt;
  });
  if (truncation) tensor.warnings.push_back(approximation_warning("truncated system"));
  return tensor;
}

}  // namespace cylperm
