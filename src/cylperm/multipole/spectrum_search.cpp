#include "cylperm/multipole/spectrum_search.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "cylperm/lattice/points.hpp"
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
  if (truncation > limits::truncation || !within_krylov_limits(dimension, truncation)) {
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

/// Each nearest neighbour brings a family of eigenvalues that fall by ρ² a step, as the orders do.
/// Those that are enclosed must also leave less than threshold² of Σ t².
long least_dimension(const Array& array, const Bound& threshold, double sum_of_squares) {
  const long neighbours =
      2 * std::ssize(half_lattice(reduce<double>(array.geometry().lattice).tau(), 1 + 1e-6));
  const long above =
      neighbours * array.truncation_for(std::max(-threshold.exponent(), 1L), Bound(1));
  const double to_explain =
      sum_of_squares * (std::log(sum_of_squares + 1) - 2 * std::log(10.0) * threshold.log10());
  return 8 + std::max(above, std::lround(1.2 * to_explain));
}

/// Grows a Krylov space, and the truncation, until its pairs prove enough.
class SpectrumSearch {
 public:
  SpectrumSearch(const Array& array, const Bound& threshold, Bits accuracy_bits,
                 const Settings& settings)
      : array_(array),
        threshold_(threshold),
        accuracy_(Bound::power_of_two(-accuracy_bits)),
        settings_(settings),
        dimension_(least_dimension(array, threshold, 0)),
        truncation_(array.truncation_for(accuracy_bits + 8, Bound(1)) * 3 / 2 + dimension_) {}

  template <class T>
  Spectrum run() {
    require_affordable(dimension_, truncation_, threshold_);
    sum_of_squares_ = enclose_sum_of_squares(array_, threshold_, settings_);
    dimension_ = least_dimension(array_, threshold_, to_double(sum_of_squares_));
    for (;; truncation_ += truncation_ / 2) {
      if (std::optional<Spectrum> spectrum = at_this_truncation<T>()) return std::move(*spectrum);
    }
  }

 private:
  /// How many leading pairs account for enough of Σ t², if they have all converged.
  template <class T>
  std::optional<long> sufficient_pairs(const RitzPairs<T>& pairs) const {
    T unexplained = from_enclosure<T>(sum_of_squares_);
    for (long k = 0;; ++k) {
      if (unexplained < 0 || magnitude(unexplained) < Bound(0.7) * threshold_ * threshold_) {
        return k;
      }
      if (k == std::ssize(pairs.values) || accuracy_ < magnitude(pairs.spill[k])) {
        return std::nullopt;
      }
      unexplained -= pairs.values[k] * pairs.values[k];
    }
  }

  template <class T>
  std::optional<Spectrum> at_this_truncation() {
    require_affordable(dimension_, truncation_, threshold_);
    const Coupling coupling = array_.coupling(Model::exact, truncation_, settings_);
    KrylovSpace<T> space(coupling, KrylovStart::generic);
    for (;; dimension_ += dimension_ / 3) {
      require_affordable(dimension_, truncation_, threshold_);
      settings_.report(fmt::format("seeking resonances with {} vectors", dimension_));
      space.grow(dimension_);
      const RitzPairs<T> pairs = space.ritz_pairs();
      const std::optional<long> count = sufficient_pairs(pairs);
      if (!count && dimension_ > truncation_) return std::nullopt;
      if (!count) continue;
      const auto modes =
          measure(coupling, space.modes(pairs, *count, settings_.threads), settings_.threads);
      if (std::ranges::any_of(modes,
                              [&](const MeasuredMode& mode) { return accuracy_ < mode.tail; })) {
        return std::nullopt;
      }
      Spectrum spectrum = Spectrum::from_modes(modes, sum_of_squares_, settings_.threads);
      if (spectrum.rest < threshold_) return spectrum;
    }
  }

  const Array& array_;
  Bound threshold_;
  Bound accuracy_;
  const Settings& settings_;
  long dimension_;
  long truncation_;
  Interval sum_of_squares_;
};

}  // namespace

Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings) {
  Spectrum free = Spectrum::from_radius(array.rough_packing().h);
  if (free.rest < threshold) return free;
  // The perturbation enters rest² in proportion to ‖T‖, so it must lie well below threshold².
  const Bits accuracy_bits = bits + 12 - 2 * std::min(threshold.exponent(), 0L);
  const PrecisionScope scope(accuracy_bits + 32);
  SpectrumSearch search(array, threshold, accuracy_bits, settings);
  constexpr Bits within_doubles = 42;
  return accuracy_bits <= within_doubles ? search.run<double>() : search.run<Real>();
}

}  // namespace cylperm
