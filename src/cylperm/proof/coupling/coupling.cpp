#include "cylperm/proof/coupling/coupling.hpp"

#include "cylperm/lattice/points.hpp"

namespace cylperm {
namespace {

std::vector<Interval> odd_factorials(long count) {
  std::vector<Interval> factorials{1};
  for (long k = 1; k < count; ++k) factorials.push_back(factorials.back() * (2 * k * (2 * k + 1)));
  return factorials;
}

std::vector<Interval> weights_of(const Interval& h, long count) {
  const Interval h_squared = h * h;
  std::vector<Interval> weights;
  Interval power_over_factorial = h;
  for (long n = 0; n < count; ++n) {
    weights.push_back(sqrt(Interval(2 * n + 1)) * power_over_factorial);
    power_over_factorial *= h_squared;
    power_over_factorial /= (2 * n + 2) * (2 * n + 3);
  }
  return weights;
}

ComplexVector<Interval> antidiagonals_of(Model model, const LatticeSums<Interval>& sums,
                                         const std::vector<Interval>& factorials) {
  ComplexVector<Interval> antidiagonals;
  for (long k = 0; k + 1 < std::ssize(factorials); ++k) {
    antidiagonals.push_back(factorials[k] * sums[k + 1]);
  }
  if (model == Model::paper) antidiagonals[0] = {};
  return antidiagonals;
}

/// Bounds the norm of (W_nm) over n ≥ N, for each m < N: down a column, the bounds on the entries
/// fall at least as fast as in their first step (docs/proofs/operator.md, "Bounds for a pair").
std::vector<Bound> column_tails_of(const Interval& h, const std::vector<Interval>& weights,
                                   const std::vector<Interval>& factorials) {
  const PrecisionScope scope(64);
  const long truncation = std::ssize(weights) - 1;
  const long p = 2 * truncation + 1;
  const Interval common = h * h * sqrt(Interval(p + 2) / p) / ((p + 1) * (p + 2));
  const Bound first_row = Bound(lattice_sum_bound) * magnitude(weights[truncation]);

  std::vector<Bound> tails;
  for (long m = 0; m < truncation; ++m) {
    const long q = 2 * m + 1;
    const Interval ratio = common * ((p + q) * (p + q + 1));
    tails.push_back(first_row * magnitude(factorials[truncation + m]) * magnitude(weights[m]) *
                    sqrt(reciprocal_bound(1 - ratio * ratio)));
  }
  return tails;
}

}  // namespace

Coupling::Factors::Factors(Model model, const LatticeSums<Interval>& sums, Packing<Interval> size,
                           long truncation)
    : packing(std::move(size)),
      factorials(odd_factorials(2 * truncation)),
      weights(weights_of(packing.h, truncation + 1)),
      antidiagonals(antidiagonals_of(model, sums, factorials)) {}

Interaction::Parts Coupling::parts_of(Model model, const Factors& factors) {
  BlockMatrix::Axis axis;
  axis.add_run(
      std::make_shared<std::vector<Interval>>(factors.weights.begin(), factors.weights.end() - 1));
  BlockMatrix w(axis, axis);
  if (!exactly_zero(factors.packing.h)) {
    w.add(0, {0, std::make_shared<FixedPointVector>(factors.antidiagonals)});
  }
  return {model, {{0, axis.size(), 2, 1}}, factors.packing.fraction, std::move(w), {Bound()}};
}

Coupling::Coupling(Model model, const LatticeSums<Interval>& sums, Packing<Interval> packing,
                   long truncation)
    : Coupling(model, Factors(model, sums, std::move(packing), truncation)) {}

Coupling::Coupling(Model model, Factors factors)
    : Interaction(parts_of(model, factors)),
      factors_(std::move(factors)),
      column_tails_(column_tails_of(packing().h, weights(), factorials())) {}

Bound Coupling::tail(const ComplexVector<Interval>& x) const {
  const std::vector<Bound> sizes = sizes_of(x);
  Bound total;
  for (long m = 0; m < truncation(); ++m) total += column_tails_[m] * sizes[m];
  return total;
}

// Down a column, sqrt(2n+1) times the bound on W_nm falls at least as fast as in its first step.
Bound Coupling::weighted_tail(const ComplexVector<Interval>& x) const {
  const PrecisionScope scope(96);
  const long p = 2 * truncation() + 1;
  const Interval common = packing().h * packing().h / (p * (p + 1));
  const std::vector<Bound> sizes = sizes_of(x);
  Bound total;
  for (long m = 0; m < truncation(); ++m) {
    const long q = 2 * m + 1;
    total += magnitude(factorials()[truncation() + m]) * magnitude(weights()[m]) *
             reciprocal_bound(1 - common * ((p + q) * (p + q + 1))) * sizes[m];
  }
  return total * Bound(lattice_sum_bound) * sqrt(Bound(static_cast<double>(p))) *
         magnitude(weights()[truncation()]);
}

}  // namespace cylperm
