#include "cylperm/proof/spectrum_proof.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {

const Interval& SpectrumProof::sum_of_squares() {
  if (sum_of_squares_) return *sum_of_squares_;
  const Interval diameter = 2 * array_.rough_packing().h;
  const double digits = 5 - 2 * threshold_.log10() + reciprocal_bound(1 - diameter).log10();
  const double orders = digits / (-4 * magnitude(diameter).log10());
  if (orders > 2 * limits::truncation) give_up();
  const auto max_k = static_cast<long>(orders) + 1;

  const PrecisionScope scope(40 - 2 * threshold_.exponent());
  LatticeSums<Interval> sums = array_.sums(max_k, working_bits<Interval>(), settings_)->sums;
  sums.values.resize(max_k);
  return sum_of_squares_.emplace(
      sum_of_squared_eigenvalues(sums, enclose_packing(array_.geometry())));
}

const Coupling& SpectrumProof::discretise(long truncation) {
  coupling_.reset();
  return coupling_.emplace(array_.coupling(Model::exact, truncation, settings_));
}

SpectrumProof::Finding SpectrumProof::examine(const std::vector<Mode>& modes,
                                              const Bound& accuracy) {
  const auto measured = measure(coupling_.value(), modes, settings_.threads);
  if (std::ranges::any_of(measured,
                          [&](const MeasuredMode& mode) { return accuracy < mode.tail; })) {
    return Finding::too_few_orders;
  }
  Spectrum spectrum = Spectrum::from_modes(measured, sum_of_squares(), settings_.threads);
  if (!(spectrum.rest < threshold_)) return Finding::too_few_modes;
  spectrum_ = std::move(spectrum);
  return Finding::proven;
}

void SpectrumProof::give_up() const {
  throw Unreachable(fmt::format(
      "enclosing every resonance with |t| > {} passes the limit of {} Krylov vectors, or of {} on "
      "their number squared times the truncation",
      format_short(enclose(threshold_), 3), limits::krylov_vectors, limits::krylov_work));
}

}  // namespace cylperm
