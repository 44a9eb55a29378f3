#include "cylperm/proof/coupling.hpp"

#include "cylperm/lattice/points.hpp"
#include "cylperm/proof/assemble.hpp"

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
/// fall at least as fast as in their first step (docs/error-bounds.md, "The tail").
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

Coupling::Coupling(Model model, const LatticeSums<Interval>& sums, Packing<Interval> packing,
                   long truncation)
    : Interaction({{0, truncation, 2, 1}}),
      model_(model),
      truncation_(truncation),
      packing_(std::move(packing)),
      factorials_(odd_factorials(2 * truncation)),
      weights_(weights_of(packing_.h, truncation + 1)),
      antidiagonals_(antidiagonals_of(model, sums, factorials_)),
      hankel_(antidiagonals_),
      column_tails_(column_tails_of(packing_.h, weights_, factorials_)) {}

ComplexVector<Interval> Coupling::multiply_by_w(const ComplexVector<Interval>& x,
                                                RowTolerances tolerance) const {
  if (magnitude(x).is_zero() || exactly_zero(packing_.h)) {
    return ComplexVector<Interval>(truncation_);
  }
  ComplexVector<Interval> scaled(x.begin(), x.begin() + truncation_);
  for (long n = 0; n < truncation_; ++n) {
    scaled[n].re *= weights_[n];
    scaled[n].im *= weights_[n];
    tolerance[n] -= magnitude(weights_[n]).exponent();
  }
  ComplexVector<Interval> y = hankel_.multiply(scaled, tolerance);
  for (long n = 0; n < truncation_; ++n) {
    y[n].re *= weights_[n];
    y[n].im *= weights_[n];
  }
  return y;
}

ComplexVector<Interval> Coupling::apply(const ComplexVector<Interval>& x,
                                        const RowTolerances& tolerance) const {
  return apply_model(model_, x, packing_.fraction,
                     [&](const ComplexVector<Interval>& z) { return multiply_by_w(z, tolerance); });
}

ComplexVector<Interval> Coupling::apply_real(const ComplexVector<Interval>& z,
                                             const RowTolerances& tolerance) const {
  return apply_to_real(z, packing_.fraction, [&](const ComplexVector<Interval>& x) {
    return multiply_by_w(x, tolerance);
  });
}

Bound Coupling::tail(const ComplexVector<Interval>& x) const {
  const std::vector<Bound> sizes = sizes_of(x);
  Bound total;
  for (long m = 0; m < truncation_; ++m) total += column_tails_[m] * sizes[m];
  return total;
}

// Down a column, sqrt(2n+1) times the bound on W_nm falls at least as fast as in its first step.
Bound Coupling::weighted_tail(const ComplexVector<Interval>& x) const {
  const PrecisionScope scope(96);
  const long p = 2 * truncation_ + 1;
  const Interval common = packing_.h * packing_.h / (p * (p + 1));
  const std::vector<Bound> sizes = sizes_of(x);
  Bound total;
  for (long m = 0; m < truncation_; ++m) {
    const long q = 2 * m + 1;
    total += magnitude(factorials_[truncation_ + m]) * magnitude(weights_[m]) *
             reciprocal_bound(1 - common * ((p + q) * (p + q + 1))) * sizes[m];
  }
  return total * Bound(lattice_sum_bound) * sqrt(Bound(static_cast<double>(p))) *
         magnitude(weights_[truncation_]);
}

}  // namespace cylperm
