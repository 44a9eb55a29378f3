#include "cylperm/search/spectrum_search.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "cylperm/lattice/points.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/search/forecast.hpp"
#include "cylperm/search/krylov.hpp"

namespace cylperm {
namespace {

/// Each nearest neighbour brings a family of eigenvalues that fall by ρ² a step, as the orders do.
/// Those that are enclosed must also leave less than threshold² of Σ t².
long least_dimension(const Array& array, const Bound& threshold, double sum_of_squares) {
  const long neighbours =
      2 * std::ssize(half_lattice(reduce<double>(array.geometry().lattice).tau(), 1 + 1e-6));
  const long above =
      neighbours * forecast_truncation(array, std::max(-threshold.exponent(), 1L), Bound(1));
  const double to_explain =
      sum_of_squares * (std::log(sum_of_squares + 1) - 2 * std::log(10.0) * threshold.log10());
  return 8 + std::max(above, std::lround(1.2 * to_explain));
}

/// Grows a Krylov space, and the truncation, until its pairs prove enough.
class SpectrumSearch {
 public:
  SpectrumSearch(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings)
      : proof_(proof),
        accuracy_(Bound::power_of_two(-accuracy_bits)),
        settings_(settings),
        dimension_(least_dimension(proof.array(), proof.threshold(), 0)),
        truncation_(forecast_truncation(proof.array(), accuracy_bits + 8, Bound(1)) * 3 / 2 +
                    dimension_) {}

  template <class T>
  void run() {
    require_affordable();
    dimension_ =
        least_dimension(proof_.array(), proof_.threshold(), to_double(proof_.sum_of_squares()));
    while (!succeeds_at_this_truncation<T>()) truncation_ += truncation_ / 2;
  }

 private:
  void require_affordable() const {
    if (truncation_ > limits::truncation || !within_krylov_limits(dimension_, truncation_)) {
      proof_.give_up();
    }
  }
  /// How many leading pairs account for enough of Σ t², if they have all converged.
  template <class T>
  std::optional<long> sufficient_pairs(const RitzPairs<T>& pairs) const {
    const Bound allowed = Bound(0.7) * proof_.threshold() * proof_.threshold();
    T unexplained = from_enclosure<T>(proof_.sum_of_squares());
    for (long k = 0;; ++k) {
      if (unexplained < 0 || magnitude(unexplained) < allowed) return k;
      if (k == std::ssize(pairs.values) || accuracy_ < magnitude(pairs.spill[k])) {
        return std::nullopt;
      }
      unexplained -= pairs.values[k] * pairs.values[k];
    }
  }

  template <class T>
  bool succeeds_at_this_truncation() {
    require_affordable();
    KrylovSpace<T> space(proof_.discretise(truncation_), KrylovStart::generic);
    for (;; dimension_ += dimension_ / 3) {
      require_affordable();
      settings_.report(fmt::format("seeking resonances with {} vectors", dimension_));
      space.grow(dimension_);
      const RitzPairs<T> pairs = space.ritz_pairs();
      const std::optional<long> count = sufficient_pairs(pairs);
      if (!count && dimension_ > truncation_) return false;
      if (!count) continue;

      using Finding = SpectrumProof::Finding;
      const Finding finding =
          proof_.examine(space.modes(pairs, *count, settings_.threads), accuracy_);
      if (finding != Finding::too_few_modes) return finding == Finding::proven;
    }
  }

  SpectrumProof& proof_;
  Bound accuracy_;
  const Settings& settings_;
  long dimension_;
  long truncation_;
};

}  // namespace

void propose_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings) {
  SpectrumSearch search(proof, accuracy_bits, settings);
  constexpr Bits within_doubles = 42;
  if (accuracy_bits <= within_doubles) {
    search.run<double>();
  } else {
    search.run<Real>();
  }
}

}  // namespace cylperm
