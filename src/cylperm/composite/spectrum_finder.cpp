#include "cylperm/composite/spectrum_finder.hpp"

#include "cylperm/search/forecast.hpp"
#include "cylperm/search/refine_modes.hpp"

namespace cylperm {
namespace {

/// What the modes in doubles give, and the most that they can be asked for.
constexpr Bits rough_bits = 12;
constexpr Bits most_rough_accuracy = 36;

/// The perturbation enters rest² in proportion to ‖T‖, so it must lie well below threshold².
Bits accuracy_for(const Bound& threshold, Bits bits) {
  return bits + 12 - 2 * std::min(threshold.exponent(), 0L);
}

/// The members of the clusters near or above the threshold, and of those that tie with them.
long leading_members(const Spectrum& coarse, const Bound& threshold) {
  long members = 0;
  const Cluster* last = nullptr;
  for (const Cluster& cluster : coarse.clusters) {
    const Bound size = Bound(1.002) * magnitude(cluster.value);
    if (size < threshold && (last == nullptr || certainly_less(enclose(size), abs(last->value)))) {
      break;
    }
    members += cluster.size;
    last = &cluster;
  }
  return members;
}

}  // namespace

SpectrumFinder::SpectrumFinder(const Layout& layout, const Settings& settings)
    : layout_(layout), settings_(settings) {}
SpectrumFinder::~SpectrumFinder() = default;

ProvenSpectrum SpectrumFinder::above(const Bound& threshold, Bits bits) {
  if (ProvenSpectrum free(layout_); free.rest < threshold) return free;
  const Bits accuracy_bits = accuracy_for(threshold, bits);
  if (const Bits rough_accuracy = accuracy_for(threshold, rough_bits);
      rough_accuracy <= most_rough_accuracy) {
    if (!proof_ || !proof_->result() || !(proof_->result()->rest < Bound(0.99) * threshold)) {
      const PrecisionScope scope(rough_accuracy + 40);
      proof_ = std::make_unique<SpectrumProof>(layout_, Bound(0.98) * threshold, settings_);
      rough_ =
          std::make_unique<RoughModes>(propose_rough_modes(*proof_, rough_accuracy, settings_));
    }
    if (bits <= rough_bits) return proof_->result().value();
    if (std::optional<ProvenSpectrum> fine = sharpened(threshold, accuracy_bits)) {
      return std::move(*fine);
    }
  }

  const PrecisionScope scope(accuracy_bits + 32);
  SpectrumProof proof(layout_, threshold, settings_);
  propose_modes(proof, accuracy_bits, settings_);
  return proof.result().value();
}

std::optional<ProvenSpectrum> SpectrumFinder::sharpened(const Bound& threshold,
                                                        Bits accuracy_bits) {
  const long count = leading_members(proof_->result().value(), threshold);
  const PrecisionScope scope(accuracy_bits + 40);
  std::vector<long> orders = forecast_orders(
      layout_, accuracy_bits + 10, Reflection::of(reciprocal_bound(enclose(threshold)), 0));
  for (std::size_t j = 0; j < orders.size(); ++j) {
    orders[j] = std::max(orders[j] + orders[j] / 8 + 4, rough_->orders[j]);
  }
  while (true) {
    const std::vector<Mode> modes =
        refine_modes(proof_->discretise(orders), *rough_, count, accuracy_bits, settings_);
    if (std::optional<ProvenSpectrum> fine =
            proof_->sharpened(modes, Bound::power_of_two(-accuracy_bits))) {
      return fine->rest < threshold ? fine : std::nullopt;
    }
    for (long& each : orders) each += each / 3;
  }
}

}  // namespace cylperm
