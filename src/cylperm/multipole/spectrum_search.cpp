#include "cylperm/multipole/spectrum_search.hpp"

#include <fmt/core.h>

#include <optional>

#include "cylperm/multipole/krylov.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

[[noreturn]] void throw_too_much_work(const Bound& threshold) {
  throw Unreachable(fmt::format(
      "enclosing every resonance with |t| > {} passes the limit of {} Krylov vectors, or of {} on "
      "their number squared times the truncation",
      format_short(enclose(threshold), 3), limits::krylov_vectors, limits::krylov_work));
}

void require_affordable(long dimension, long truncation, const Bound& threshold) {
  if (dimension > limits::krylov_vectors || truncation > limits::truncation ||
      dimension * dimension * truncation > limits::krylov_work) {
    throw_too_much_work(threshold);
  }
}

/// Σ t², to a small fraction of threshold².
Interval enclose_sum_of_squares(const Array& array, const Bound& threshold,
                                const Settings& settings) {
  const Interval diameter = 2 * array.rough_packing().h;
  const double digits = 5 - 2 * threshold.log10() + reciprocal_bound(1 - diameter).log10();
  const double orders = digits / (-4 * magnitude(diameter).log10());
  if (orders > 2 * limits::truncation) throw_too_much_work(threshold);
  const auto max_k = static_cast<long>(orders) + 1;
  const PrecisionScope scope(40 - 2 * threshold.exponent());
  LatticeSums<Interval> sums = array.sums(max_k, working_bits<Interval>(), settings)->sums;
  sums.values.resize(max_k);
  return sum_of_squared_eigenvalues(sums, enclose_packing(array.geometry()));
}

/// How many leading pairs account for all but `allowed` of Σ t², if they have all converged.
std::optional<long> sufficient_pairs(const RitzPairs& pairs, Real unexplained, const Bound& allowed,
                                     const Bound& accuracy) {
  for (long k = 0;; ++k) {
    if (unexplained < 0 || magnitude(unexplained) < allowed) return k;
    if (k == std::ssize(pairs.values) || accuracy < magnitude(pairs.spill[k])) return std::nullopt;
    unexplained -= pairs.values[k] * pairs.values[k];
  }
}

/// Eigenvalues come in at least two signs and fall no faster than ρ², as the orders do.
long least_dimension(const Array& array, const Bound& threshold) {
  return 8 + 2 * array.truncation_for(std::max(-threshold.exponent(), 1L), Bound(1));
}

}  // namespace

Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings) {
  if (Spectrum free = Spectrum::from_radius(array.rough_packing().h); free.rest < threshold)
    return free;

  // The perturbation enters rest² in proportion to ‖T‖, so it must lie well below threshold².
  const Bits accuracy_bits = bits + 12 - 2 * std::min(threshold.exponent(), 0L);
  const Bound accuracy = Bound::power_of_two(-accuracy_bits);
  long dimension = least_dimension(array, threshold);
  long truncation = array.truncation_for(accuracy_bits + 8, Bound(1)) * 3 / 2 + dimension;
  require_affordable(dimension, truncation, threshold);

  const PrecisionScope scope(accuracy_bits + 32);
  const Interval sum_of_squares = enclose_sum_of_squares(array, threshold, settings);
  for (;; truncation += truncation / 2) {
    const Coupling coupling = array.coupling(Model::exact, truncation, settings);
    KrylovSpace space(coupling, KrylovSpace::Start::generic);
    for (;; dimension += dimension / 3) {
      require_affordable(dimension, truncation, threshold);
      settings.report(fmt::format("seeking resonances with {} vectors", dimension));
      space.grow(dimension);
      const RitzPairs pairs = space.ritz_pairs();
      const auto count = sufficient_pairs(pairs, midpoint(sum_of_squares),
                                          Bound(0.7) * threshold * threshold, accuracy);
      const bool truncation_too_small = dimension > truncation;
      if (!count && !truncation_too_small) continue;
      if (!count) break;

      const auto modes =
          measure(coupling, space.modes(pairs, *count, settings.threads), settings.threads);
      if (std::ranges::any_of(modes, [&](const auto& mode) { return accuracy < mode.tail; })) break;
      Spectrum spectrum = Spectrum::from_modes(modes, sum_of_squares);
      if (spectrum.rest < threshold) return spectrum;
    }
  }
}

}  // namespace cylperm
