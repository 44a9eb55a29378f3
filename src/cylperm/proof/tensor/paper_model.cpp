#include "cylperm/proof/tensor/paper_model.hpp"

#include "cylperm/numeric/contract.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/proof/cell/cylinder_layers.hpp"
#include "cylperm/series/recurrence.hpp"

namespace cylperm {

Bound paper_inverse_norm(const Box& alpha, const Interval& h) {
  const Interval q = 4 * h * h;
  return reciprocal_bound(1 - abs(alpha) * q * q * q);
}

WithTruncated<Box> MeasuredReciprocal::widened_by(const Bound& factor) const {
  return {widened(centre, (head * head + tail * tail) * factor),
          widened(centre, head * head * factor)};
}

// With x_0 = 1, and r = -Kx from order 1 on, the Schur complement of K₁ is xᵀKx - rᵀ K₁⁻¹ r.
MeasuredReciprocal measure_reciprocal(const Interaction& w, const Box& alpha, const Trial& trial,
                                      Bits amplification, Bits bits) {
  require_fit(w.model() == Model::paper && !trial.empty(), "an operator");
  Trial scaled = trial;
  if (!magnitude(trial[0]).is_zero()) {
    for (Complex<Real>& entry : scaled) entry = entry / trial[0];
  }
  scaled[0] = {1, 0};
  const ComplexVector<Interval> x = accept_trial(scaled, w);
  const ComplexVector<Interval> sent = Response(alpha) * x;
  ComplexVector<Interval> residual =
      residual_of(w, w.source(0), x, sent, graded_tolerance(w, {scaled}, amplification, bits));
  Box centre = 1 - dot(x, residual);
  residual[0] = {};
  return {std::move(centre), magnitude(residual), w.tail(sent)};
}

void require_paper_cell(const UnitCell& cell) {
  if (as_composite(cell)) return;
  throw InputError(
      "the paper's model is for one solid cylinder that does not touch its images: not for a "
      "shell, a resistance, a conductance, the size max or several cylinders");
}

PaperModel::PaperModel(const CellProblem& problem) : problem_(problem) {
  require_paper_cell(problem.cell());
  const PrecisionScope scope(128);
  inner_norm_ = paper_inverse_norm(mixture().alpha, problem.layout().rough().joint_radius);
}

Mixture<Interval> PaperModel::mixture() const {
  return {enclose_host(problem_.cell()), problem_.common_alpha().value_or(Box()),
          problem_.layout().enclose().fraction};
}

bool PaperModel::has_mirror_along_x(const Settings& settings) const {
  // S_2 and S_3 fix the lattice.
  const auto lattice = problem_.layout().sums(3, first_goal(settings.digits), settings);
  return contains_zero(lattice->sums[2].im) && contains_zero(lattice->sums[3].im);
}

BoxedTensor PaperModel::from_reciprocals(const Box& inverse_lambda, const Box& inverse_mu,
                                         const Settings& settings) const {
  const auto lattice = problem_.layout().sums(1, working_bits<Interval>(), settings);
  return {paper_tensor(mixture(), psi(lattice->cell, lattice->sums), inverse_lambda, inverse_mu),
          inverse(inverse_lambda), inverse(inverse_mu)};
}

WithTruncated<BoxedTensor> PaperModel::enclose(const CutOperator& w,
                                               const std::vector<Trial>& trials, Bits goal,
                                               const Settings& settings) const {
  require_fit(&w.layout() == &problem_.layout() && trials.size() == 2, "an operator");
  const Box alpha = mixture().alpha;
  const Bits bits = goal + 2 + std::max(magnitude(alpha).exponent(), 0L);
  const auto inverses = parallel_map(2, settings.threads, [&](long which) {
    const MeasuredReciprocal measured = measure_reciprocal(
        w.interaction(), which == 0 ? alpha : -alpha, trials[which], amplification(), bits);
    return measured.widened_by(is_provable() ? inner_norm_ : Bound::power_of_two(assumed_bits));
  });
  return {from_reciprocals(inverses[0].infinite, inverses[1].infinite, settings),
          from_reciprocals(inverses[0].truncated, inverses[1].truncated, settings)};
}

BoxedTensor PaperModel::enclose_series(long order, const Settings& settings) const {
  const auto lattice =
      problem_.layout().sums(std::max(order / 2, 1L), working_bits<Interval>(), settings);
  const Interval h = problem_.layout().enclose().joint_radius;
  const auto inverse_of_series = [&](const Box& alpha) {
    const std::vector<Box> coefficients =
        series_coefficients(order, Box{1, 0}, [&](const Integer& binomial, long k) {
          return cylperm::enclose(binomial) * alpha * lattice->sums[k];
        });
    Box sum;
    for (long power = std::ssize(coefficients) - 1; power >= 0; --power) {
      sum = (h * h) * sum + coefficients[power];
    }
    return inverse(sum);
  };
  const Box alpha = mixture().alpha;
  return from_reciprocals(inverse_of_series(alpha), inverse_of_series(-alpha), settings);
}

Attempt<Tensor> PaperModel::round(const BoxedTensor& shown, const BoxedTensor& truth,
                                  long digits) const {
  Attempt<Tensor> attempt = round_tensor(
      shown, truth, [&] { return axial_mean(problem_); }, digits);
  attempt.result.proven = is_provable();
  return attempt;
}

Attempt<Tensor> PaperModel::prove(const CutOperator& w, const std::vector<Trial>& trials,
                                  DigitsOf shown, Bits goal, const Settings& settings) const {
  const auto [infinite, truncated] = enclose(w, trials, goal, settings);
  Attempt<Tensor> attempt =
      round(shown == DigitsOf::truncated_system ? truncated : infinite, infinite, settings.digits);
  attempt.result.truncation = w.truncation();
  return attempt;
}

PaperModel::SeriesAttempt PaperModel::prove_series(long order, const CutOperator& w,
                                                   const std::vector<Trial>& trials, Bits goal,
                                                   const Settings& settings) const {
  const BoxedTensor series = enclose_series(order, settings);
  const BoxedTensor truth = enclose(w, trials, goal, settings).infinite;
  return {round(series, truth, settings.digits), accurate_to(truth.eps.xx - series.eps.xx, 6)};
}

}  // namespace cylperm
