#include "cylperm/composite/resonances.hpp"

#include <fmt/format.h>

#include "cylperm/composite/spectrum_finder.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/proof/spectrum/prove_resonances.hpp"

namespace cylperm {
namespace {

bool reach(const std::vector<Cluster>& candidates, long count, const Bound& threshold) {
  return std::ssize(candidates) >= count &&
         certainly_less(enclose(threshold), abs(candidates[count - 1].value));
}

/// A threshold with at least `count` poles above it, and few more.
Bound threshold_for(SpectrumFinder& finder, const Interval& fraction, long count,
                    const ResonanceProof& proof) {
  // The largest eigenvalue is at least f.
  for (Bound threshold = Bound(0.9) * magnitude(fraction);;) {
    if (threshold.log10() < -limits::resonance_digits) {
      throw Unreachable(fmt::format("these resonances have |t| below the limit of 1e-{}",
                                    limits::resonance_digits));
    }
    const Spectrum spectrum = finder.above(threshold, 12);
    const std::vector<Cluster> candidates = proof.candidates_in(spectrum, true);
    // A rough spectrum also has clusters below its rest, which show where to look next.
    const bool seen = std::ssize(candidates) >= count;
    const Bound below = seen ? Bound(0.98) * magnitude(candidates[count - 1].value) : Bound();
    if (reach(candidates, count, threshold)) return std::max(below, threshold);
    threshold = seen && below < threshold ? below : Bound(0.5) * spectrum.rest;
  }
}

void require_resonance_limits(long count, const Settings& settings) {
  limits::require_within("the number of digits", settings.digits, 1, limits::resonance_digits);
  limits::require_within("the number of resonances", count, 1, limits::resonance_count);
}

}  // namespace

std::vector<std::string> caveats_of(const Resonances& found, std::size_t cylinders) {
  if (!found.assumption.empty()) return {"the poles are proven only if " + found.assumption};
  if (cylinders == 1) return {};
  return {
      fmt::format("with several cylinders, modes whose weight is below 1e-{0} are left out, and "
                  "poles that agree to {0} digits may be listed as one",
                  ResonanceProof::weight_digits)};
}

Resonances resonances(const Geometry& geometry, long count, const Settings& settings) {
  return resonances(geometry.lattice, {placement_of(geometry)}, count, settings);
}

Resonances resonances(const Lattice& lattice, const std::vector<Placement>& cylinders, long count,
                      const Settings& settings) {
  require_resonance_limits(count, settings);
  const PrecisionScope scope(std::max(first_goal(settings.digits) + 64, Bits{128}));
  const Layout layout(lattice, cylinders);
  if (layout.size() == 0) {
    throw InputError("without cylinders there are no resonances: the size must be above 0");
  }
  if (layout.has_contact()) {
    throw InputError(
        "cylinders that touch have no separate resonances: they fill the whole negative axis of "
        "eps_in/eps_ex");
  }
  const ResonanceProof proof(layout, settings);
  SpectrumFinder finder(layout, settings);
  const Bound threshold = threshold_for(finder, layout.rough().fraction, count, proof);
  return escalate(proof.digits_needed(settings.digits), [&](Bits goal) {
    const PrecisionScope finer(goal + 64 - threshold.exponent());
    return proof.prove(finder.above(threshold, std::max(goal, Bits{40})), count, settings.digits)
        .value_or(Attempt<Resonances>{{}, goal});
  });
}

}  // namespace cylperm
