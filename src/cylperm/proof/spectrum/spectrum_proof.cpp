#include "cylperm/proof/spectrum/spectrum_proof.hpp"

#include <fmt/format.h>

#include "cylperm/lattice/enclose_sums.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/coupling/pair_sums.hpp"

namespace cylperm {
namespace {

bool has_long_tails(const ModeDigest& digest, const Bound& accuracy) {
  return std::ranges::any_of(digest.entries,
                             [&](const ModeDigest::Entry& mode) { return accuracy < mode.tail; });
}

}  // namespace

const Interval& SpectrumProof::sum_of_squares() {
  if (sum_of_squares_) return *sum_of_squares_;
  const PrecisionScope scope(64 - 2 * std::min(threshold_.exponent(), 0L));
  if (layout_.size() > 1) {
    return sum_of_squares_.emplace(
        sum_of_squared_eigenvalues(layout_, 16 - 2 * threshold_.exponent(), settings_));
  }

  const Interval& diameter = layout_.closeness();
  const double digits = 5 - 2 * threshold_.log10() + reciprocal_bound(1 - diameter).log10();
  const double orders = digits / (-4 * magnitude(diameter).log10());
  if (!(orders >= 0 && orders <= 2 * limits::truncation)) give_up();
  const EnclosedLayout lone = layout_.enclose();
  const LatticeSums<Interval> sums = enclose_sums(layout_.lattice(), static_cast<long>(orders) + 1,
                                                  working_bits<Interval>(), settings_.threads)
                                         .sums;
  return sum_of_squares_.emplace(
      sum_of_squared_eigenvalues(sums, {lone.circles.front().radius, lone.fraction}));
}

const Interaction& SpectrumProof::discretise(const std::vector<long>& orders) {
  const Bits bits = working_bits<Interval>();
  return cut_.emplace(layout_, CellDiscretisation{orders, bits - 20, bits}, settings_)
      .interaction();
}

SpectrumProof::Finding SpectrumProof::conclude(const ModeDigest& digest, const Bound& accuracy) {
  if (has_long_tails(digest, accuracy)) return Finding::too_few_orders;
  Spectrum spectrum = Spectrum::from_digest(digest, sum_of_squares());
  if (!(spectrum.rest < threshold_)) return Finding::too_few_modes;
  spectrum_ = ProvenSpectrum(layout_, std::move(spectrum));
  return Finding::proven;
}

SpectrumProof::Finding SpectrumProof::examine(const std::vector<Mode>& modes,
                                              const Bound& accuracy) {
  const auto measured = measure(cut_.value().interaction(), modes, settings_.threads);
  return conclude(digest_of(measured, cut_.value().interaction().runs(), settings_.threads),
                  accuracy);
}

SpectrumProof::Finding SpectrumProof::examine(const std::vector<RoughMode>& modes,
                                              const Bound& accuracy) {
  settings_.report(fmt::format("proving {} resonances", modes.size()));
  return conclude(
      digest_of(cut_.value().interaction(), modes, 2 - accuracy.exponent(), settings_.threads),
      accuracy);
}

std::optional<ProvenSpectrum> SpectrumProof::sharpened(const std::vector<Mode>& modes,
                                                       const Bound& accuracy) const {
  const auto measured = measure(cut_.value().interaction(), modes, settings_.threads);
  const ModeDigest digest =
      digest_of(measured, cut_.value().interaction().runs(), settings_.threads);
  if (has_long_tails(digest, accuracy)) return std::nullopt;
  return ProvenSpectrum(layout_, Spectrum::from_leading(digest, spectrum_.value()));
}

void SpectrumProof::give_up() const {
  throw Unreachable(
      fmt::format("enclosing every resonance with |t| > {} passes the limit on Krylov vectors, or "
                  "on their number squared times the truncation",
                  format_short(enclose(threshold_), 3)));
}

}  // namespace cylperm
