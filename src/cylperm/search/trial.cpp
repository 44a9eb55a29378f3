#include "cylperm/search/trial.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/proof/certificate.hpp"
#include "cylperm/search/cocg.hpp"

namespace cylperm {
namespace {

/// What one solve in doubles is asked to gain.
constexpr Bits step_bits = 48;

/// The spectrum thickens like the truncation near touching; far more than is usually needed.
long most_steps(const Coupling& coupling) {
  return 400 + 40 * static_cast<long>(std::sqrt(coupling.truncation()));
}

/// The vector times 2^-scale.
ComplexVector<double> to_doubles(const ComplexVector<Interval>& vector, long scale) {
  const auto convert = [scale](const Interval& x) {
    long exponent = 0;
    const double mantissa =
        contains_zero(x) ? 0 : mpfr_get_d_2exp(&exponent, lower_end(x), MPFR_RNDN);
    const bool negligible = mantissa == 0 || exponent - scale < -2 * step_bits;
    return negligible ? 0 : std::ldexp(mantissa, static_cast<int>(exponent - scale));
  };
  ComplexVector<double> doubles;
  doubles.reserve(vector.size());
  for (const Box& entry : vector) doubles.push_back({convert(entry.re), convert(entry.im)});
  return doubles;
}

/// x += correction · 2^scale.
void add_correction(ComplexVector<Real>& x, const ComplexVector<double>& correction, long scale) {
  Real term;
  const auto add = [&](Real& part, double change) {
    mpfr_set_d(raw(term), change, MPFR_RNDN);
    mpfr_mul_2si(raw(term), raw(term), scale, MPFR_RNDN);
    part += term;
  };
  for (std::size_t n = 0; n < x.size(); ++n) {
    add(x[n].re, correction[n].re);
    add(x[n].im, correction[n].im);
  }
}

}  // namespace

ComplexVector<Real> TrialSolver::solve(const Box& alpha, long source, Bits residual_bits) const {
  if (auto x = refine_from_doubles(alpha, source, residual_bits)) return std::move(*x);
  return solve_in_full_precision(alpha, source, residual_bits);
}

// Iterative refinement: each round solves in doubles and takes one multiprecision residual.
std::optional<ComplexVector<Real>> TrialSolver::refine_from_doubles(const Box& alpha, long source,
                                                                    Bits residual_bits) const {
  const Bound target = Bound::power_of_two(-residual_bits);
  const Bound operator_norm = Bound(1) + magnitude(alpha);
  ComplexVector<Real> x(coupling_.size());
  ComplexVector<double> residual(coupling_.size());
  residual[source].re = 1;

  for (long scale = 0;;) {
    long step = 0;
    const auto apply = [&](const ComplexVector<double>& direction) {
      if (settings_.progress) {
        settings_.report(fmt::format("solving at truncation {}: {}% of the digits, step {}",
                                     coupling_.truncation(), -100 * scale / residual_bits, ++step));
      }
      return fast_.apply(direction);
    };
    const Bits wanted = std::min(residual_bits + scale + 1, step_bits);
    const auto correction = solve_cocg(apply, to_double(alpha), std::move(residual),
                                       Bound::power_of_two(-wanted), most_steps(coupling_));
    if (!magnitude(correction.x).is_finite()) return std::nullopt;
    add_correction(x, correction.x, scale);

    const Bound rounding = Bound::power_of_two(-50) * operator_norm * magnitude(correction.x);
    const Bound expected = (correction.residual + rounding) * Bound::power_of_two(scale);
    if (expected < target) return x;

    const long tolerance = std::max(expected.exponent() - step_bits, -residual_bits) - 8;
    const PrecisionScope scope((operator_norm * magnitude(x)).exponent() - tolerance + 16);
    const ComplexVector<Interval> exact =
        residual_of(coupling_, alpha, enclose(x), source, coupling_.uniform_tolerance(tolerance));
    const Bound size = magnitude(exact);
    if (size < target) return x;
    if (size.exponent() > scale - 4) return std::nullopt;
    scale = size.exponent();
    residual = to_doubles(exact, scale);
  }
}

// For systems too close to singular for doubles.
ComplexVector<Real> TrialSolver::solve_in_full_precision(const Box& alpha, long source,
                                                         Bits residual_bits) const {
  constexpr long most_work = 1'000'000;
  const Bits bits = working_bits<Real>();
  if (coupling_.truncation() * bits > most_work) {
    throw Unreachable(
        fmt::format("the system is too close to a resonance for doubles, and solving it at "
                    "truncation {} with {} bits passes the limit of {} on their product",
                    coupling_.truncation(), bits, most_work));
  }
  const auto apply = [&](const ComplexVector<Real>& direction) {
    settings_.report("solving close to a resonance");
    const long tolerance = std::max(magnitude(direction).exponent(), -4 * bits) - bits;
    return midpoint(coupling_.apply(enclose(direction), coupling_.uniform_tolerance(tolerance)));
  };
  ComplexVector<Real> unit(coupling_.size());
  unit[source].re = 1;
  auto solution = solve_cocg(apply, midpoint(alpha), unit, Bound::power_of_two(-residual_bits),
                             most_steps(coupling_));
  // Still far off, more precision would not help.
  if (Bound::power_of_two(-residual_bits / 4) < solution.residual) {
    throw Unreachable(fmt::format(
        "the system is so close to its resonances that solving it passes the limit of {} steps",
        most_steps(coupling_)));
  }
  return std::move(solution.x);
}

}  // namespace cylperm
