#include "cylperm/search/spectrum_search.hpp"

#include <fmt/format.h>

#include <numeric>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/search/forecast.hpp"
#include "cylperm/search/krylov.hpp"

namespace cylperm {
namespace {

/// Grows a Krylov space, and the truncation, until its pairs prove enough.
template <class T>
class SpectrumSearch {
 public:
  SpectrumSearch(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings)
      : proof_(proof),
        accuracy_bits_(accuracy_bits),
        accuracy_(Bound::power_of_two(-accuracy_bits)),
        settings_(settings) {}

  RoughModes run() {
    // Each narrow gap brings about 1/δ to Σ t², which need not be summed to see that it is too
    // much.
    forecast(0.1 *
             std::sqrt(to_double(enclose(reciprocal_bound(1 - proof_.layout().closeness())))));
    forecast(to_double(proof_.sum_of_squares()));
    while (!succeeds_at_this_truncation()) {
      for (long& count : found_.orders) count += count / 3 + 1;
    }
    return std::move(found_);
  }

 private:
  static constexpr bool rough = std::same_as<T, double>;

  /// The eigenvalues fall geometrically, and those enclosed must leave less than threshold² of Σ
  /// t².
  void forecast(double sum_of_squares) {
    const Bound span =
        sqrt(Bound(sum_of_squares + 1)) * reciprocal_bound(enclose(proof_.threshold()));
    const double modes = 2 * sum_of_squares * span.log10() * std::numbers::ln10;
    if (!(modes < 1e6)) proof_.give_up();
    dimension_ = 16 + std::lround(1.8 * modes);
    const std::vector<long> plain = forecast_orders(proof_.layout(), accuracy_bits_ + 8, {});
    found_.orders = forecast_orders(proof_.layout(), accuracy_bits_ + 8, Reflection::of(span, 0));
    for (std::size_t j = 0; j < plain.size(); ++j) {
      found_.orders[j] = std::max(found_.orders[j], plain[j] * 3 / 2) + 8;
    }
    require_affordable();
  }

  long harmonics() const { return std::reduce(found_.orders.begin(), found_.orders.end()); }

  void require_affordable() const {
    const bool within = rough
                            ? dimension_ <= limits::rough_krylov_vectors &&
                                  dimension_ * dimension_ * harmonics() <= limits::rough_krylov_work
                            : within_krylov_limits(dimension_, harmonics());
    if (harmonics() > limits::truncation || !within) proof_.give_up();
  }

  struct Tally {
    /// The leading pairs that have converged, up to those that account for enough of Σ t².
    long count;
    bool sufficient;
  };

  Tally tally(const RitzPairs<T>& pairs) const {
    const Bound allowed = Bound(0.9) * proof_.threshold() * proof_.threshold();
    T unexplained = from_enclosure<T>(proof_.sum_of_squares());
    for (long k = 0;; ++k) {
      const bool more = k < std::ssize(pairs.values) && magnitude(pairs.spill[k]) <= accuracy_;
      // A pair of equal eigenvalues is not parted.
      const bool twin = more && k > 0 &&
                        magnitude(pairs.values[k - 1]) < Bound(1.0001) * magnitude(pairs.values[k]);
      if ((unexplained < 0 || magnitude(unexplained) < allowed) && !twin) return {k, true};
      if (!more) return {k, false};
      unexplained -= pairs.values[k] * pairs.values[k];
    }
  }

  SpectrumProof::Finding examine(const KrylovSpace<T>& space, const RitzPairs<T>& pairs,
                                 long count) {
    if constexpr (rough) {
      found_.modes = parallel_map(count, settings_.threads, [&](long k) {
        return RoughMode{pairs.values[k], space.vector_of(pairs, k)};
      });
      return proof_.examine(found_.modes, accuracy_);
    } else {
      return proof_.examine(space.modes(pairs, count, settings_.threads), accuracy_);
    }
  }

  bool succeeds_at_this_truncation() {
    require_affordable();
    KrylovSpace<T> space(proof_.discretise(found_.orders), KrylovStart::generic);
    for (;; dimension_ += dimension_ / 4) {
      require_affordable();
      settings_.report(fmt::format("seeking resonances with {} vectors", dimension_));
      space.grow(dimension_);
      const RitzPairs<T> pairs = space.ritz_pairs();
      const auto [count, sufficient] = tally(pairs);
      if (sufficient) {
        const SpectrumProof::Finding finding = examine(space, pairs, count);
        if (finding != SpectrumProof::Finding::too_few_modes) {
          return finding == SpectrumProof::Finding::proven;
        }
      }
      if (dimension_ > 2 * harmonics()) return false;
      // If what is missing is not among the small eigenvalues, it is a further copy of a large one.
      const bool exhausted =
          count > 0 && Bound(8) * magnitude(pairs.values[count - 1]) *
                               sqrt(Bound(to_double(proof_.sum_of_squares()) + 1)) <
                           proof_.threshold();
      if (exhausted || space.dimension() < dimension_) {
        space.widen();
        space.widen();
      }
    }
  }

  SpectrumProof& proof_;
  Bits accuracy_bits_;
  Bound accuracy_;
  const Settings& settings_;
  long dimension_ = 0;
  RoughModes found_;
};

}  // namespace

void propose_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings) {
  SpectrumSearch<Real>(proof, accuracy_bits, settings).run();
}

RoughModes propose_rough_modes(SpectrumProof& proof, Bits accuracy_bits, const Settings& settings) {
  return SpectrumSearch<double>(proof, accuracy_bits, settings).run();
}

}  // namespace cylperm
