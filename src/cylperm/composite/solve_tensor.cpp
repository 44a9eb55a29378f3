#include "cylperm/composite/solve_tensor.hpp"

#include <fmt/format.h>

#include <numeric>

#include "cylperm/composite/bound_response.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/tensor/dipole_certificate.hpp"
#include "cylperm/proof/tensor/paper_model.hpp"
#include "cylperm/search/dipole_trial.hpp"

namespace cylperm {
namespace {

CutOperator cut_at_precision(const Layout& layout, const CellPlan& plan, const Settings& settings,
                             Model model) {
  const PrecisionScope scope(plan.size.precision);
  return {layout, plan.size, settings, model};
}

/// One request, through all its attempts.
class TensorSolver {
 public:
  TensorSolver(const CellProblem& problem, const Settings& settings, const Method& method)
      : problem_(problem), settings_(settings), method_(method), hardness_(hardness_of(problem)) {
    if (method.model == Model::paper) {
      hardness_.amplification = paper_.emplace(problem).amplification() + hardness_.contrast;
    }
  }

  Tensor solve(Expansion expansion, const Workbench* shared) {
    may_use_dipoles_ = expansion == Expansion::any && !paper_ && !method_.truncation;
    if (!method_.truncation && !method_.order && shared == nullptr) {
      require_reachable(settings_.digits, [&](long digits) {
        if (dipoles_for(first_goal(digits))) return;
        require_within_limits(problem_.layout(), plan_for(first_goal(digits)).size);
      });
    }
    Tensor tensor = escalate(settings_.digits, [&](Bits goal) {
      if (method_.order) return by_series(*method_.order, goal);
      if (const auto plan = dipoles_for(goal)) return by_dipoles(*plan, goal);
      if (shared != nullptr) return by_multipoles(*std::exchange(shared, nullptr), goal);
      return by_multipoles({problem_.layout(), plan_for(goal), settings_, method_.model}, goal);
    });
    add_warnings(tensor);
    return tensor;
  }

 private:
  CellPlan plan_for(Bits goal) const {
    CellPlan plan = plan_tensor(problem_.layout(), hardness_, goal);
    if (method_.truncation) std::ranges::fill(plan.size.orders, *method_.truncation);
    return plan;
  }

  Complex<double> rough_alpha() const { return to_double(problem_.range(0).pieces()[0].alpha); }

  /// Empty where dipoles do not apply, or are not the faster way.
  std::optional<DipolePlan> dipoles_for(Bits goal) const {
    constexpr double most_seconds = 600;
    if (!may_use_dipoles_ || problem_.layout().size() != 1 || !problem_.cylinder(0).is_solid()) {
      return std::nullopt;
    }
    const auto plan =
        plan_dipoles(problem_.layout(), rough_alpha(), problem_.response_norm(), goal);
    if (!plan || plan->cost > most_seconds) return std::nullopt;
    const CellPlan orders = plan_for(goal);
    return plan->cost < orders_cost(orders.size.truncation(), orders.residual_bits, rough_alpha())
               ? plan
               : std::nullopt;
  }

  Attempt<Tensor> by_dipoles(const DipolePlan& plan, Bits goal) const {
    const PrecisionScope scope(plan.precision);
    const DipoleTrial trial =
        solve_for_dipoles(problem_.layout(), problem_.common_alpha().value(), plan, settings_);
    return prove_by_dipoles(problem_, trial, goal + (rough_alpha().re > 0 ? 0 : 20), settings_);
  }

  Attempt<Tensor> by_multipoles(const Workbench& bench, Bits goal) const {
    const PrecisionScope scope(bench.plan.size.precision);
    if (paper_) {
      const auto [infinite, truncated] = in_paper_model(*paper_, bench, goal);
      Attempt<Tensor> attempt =
          paper_->round(method_.truncation ? truncated : infinite, infinite, settings_.digits);
      attempt.result.truncation = bench.cut.truncation();
      return attempt;
    }
    const CutSystem system(problem_, bench.cut);
    const std::vector<Trial> trials = parallel_map(2, bench.settings.threads, [&](long direction) {
      return bench.solver.solve(system.response(), direction, bench.plan.residual_bits);
    });
    return prove_tensor(system, trials,
                        method_.truncation ? DigitsOf::truncated_system : DigitsOf::infinite_system,
                        goal, bench.settings);
  }

  static WithTruncated<BoxedTensor> in_paper_model(const PaperModel& model, const Workbench& bench,
                                                   Bits goal) {
    const Box alpha = model.mixture().alpha;
    const std::vector<Trial> trials = parallel_map(2, bench.settings.threads, [&](long which) {
      return bench.solver.solve(which == 0 ? alpha : -alpha, 0, bench.plan.residual_bits);
    });
    return model.enclose(bench.cut, trials, goal, bench.settings);
  }

  /// The paper's infinite system is solved just finely enough to tell how far the series is from
  /// it.
  Attempt<Tensor> by_series(long order, Bits highest_goal) const {
    const PrecisionScope scope(highest_goal + 32 + order);
    const PaperModel& model = paper_.value();
    const BoxedTensor series = model.enclose_series(order, settings_);
    for (Bits goal = 32;; goal = std::min(2 * goal, highest_goal)) {
      CellPlan plan = plan_for(goal);
      const bool affordable =
          !failure_of([&] { require_within_limits(problem_.layout(), plan.size); });
      // Any truncation gives a bound, if a wide one.
      if (!affordable) plan.size.orders = {limits::truncation / 100};
      const BoxedTensor truth = [&] {
        const PrecisionScope coarser(plan.size.precision);
        return in_paper_model(model, {problem_.layout(), plan, settings_, Model::paper}, goal)
            .infinite;
      }();
      if (!affordable || goal >= highest_goal || accurate_to(truth.eps.xx - series.eps.xx, 6)) {
        return model.round(series, truth, settings_.digits);
      }
    }
  }

  void add_warnings(Tensor& tensor) const {
    if (paper_ && !paper_->has_mirror_along_x(settings_)) {
      tensor.warnings.emplace_back(
          "the paper's model is not physical on this lattice, which has no mirror line along x; "
          "the exact model holds for every lattice");
    }
    if (method_.order || method_.truncation) {
      tensor.warnings.push_back(
          approximation_warning(method_.order ? "series as cut" : "truncated system"));
    }
  }

  const CellProblem& problem_;
  const Settings& settings_;
  const Method& method_;
  Hardness hardness_;
  std::optional<PaperModel> paper_;
  bool may_use_dipoles_ = false;
};

}  // namespace

void validate_request(const Settings& settings, const Method& method) {
  limits::require_within("the number of digits", settings.digits, 1, limits::tensor_digits);
  if (method.truncation) {
    limits::require_within("the truncation", *method.truncation, 1, limits::truncation);
  }
  if (!method.order) return;
  if (method.model != Model::paper) {
    throw InputError("an order of the series needs the paper's model");
  }
  if (method.truncation) throw InputError("give a truncation or an order of the series, not both");
  limits::require_within("the order of the series", *method.order, 0, limits::numeric_series_order);
}

CellProblem prepare(UnitCell cell, std::shared_ptr<const Layout> layout, Model model,
                    const Settings& settings, const ProvenSpectrum* known) {
  if (model == Model::paper) require_paper_cell(cell);
  if (!layout) layout = std::make_shared<const Layout>(layout_of(cell));
  CellProblem problem(std::move(cell), std::move(layout));
  if (model == Model::paper) return problem;
  return with_response_bound(std::move(problem), settings, known);
}

Workbench::Workbench(const Layout& layout, CellPlan chosen, const Settings& given, Model model)
    : plan(std::move(chosen)),
      settings(
          with_threads_for(given, plan.size.truncation() * layout.size(), plan.size.precision)),
      cut(cut_at_precision(layout, plan, settings, model)),
      solver(cut, settings) {}

CellPlan first_plan(const Layout& layout, const Hardness& hardness, long digits,
                    const Method& method) {
  CellPlan plan = plan_tensor(layout, hardness, first_goal(digits));
  if (method.truncation) std::ranges::fill(plan.size.orders, *method.truncation);
  return plan;
}

Tensor solve_tensor(const CellProblem& problem, const Settings& settings, const Method& method,
                    Expansion expansion, const Workbench* shared) {
  return TensorSolver(problem, settings, method).solve(expansion, shared);
}

void require_reachable(long digits, const std::function<void(long)>& require_within) {
  const auto refusal = [&] { return failure_of([&] { require_within(digits); }); };
  const std::optional<Failure> limit = refusal();
  if (!limit) return;
  while (digits > 0 && refusal()) digits = digits * (digits > 20 ? 7 : 9) / 10;
  if (digits == 0) {
    throw Unreachable(limit->message +
                      "; no digit is within reach without wider gaps, or for a metal more loss");
  }
  throw Unreachable(fmt::format("{}; about {} digits are within reach", limit->message, digits));
}

std::string approximation_warning(std::string_view approximation) {
  return fmt::format(
      "the digits are those of the {}; each error is the distance from the infinite system",
      approximation);
}

}  // namespace cylperm
