#include "cylperm/composite/find_spectrum.hpp"

#include "cylperm/search/spectrum_search.hpp"

namespace cylperm {

Spectrum find_spectrum(const Array& array, const Bound& threshold, Bits bits,
                       const Settings& settings) {
  Spectrum free = Spectrum::from_radius(array.rough_packing().h);
  if (free.rest < threshold) return free;

  // The perturbation enters rest² in proportion to ‖T‖, so it must lie well below threshold².
  const Bits accuracy_bits = bits + 12 - 2 * std::min(threshold.exponent(), 0L);
  const PrecisionScope scope(accuracy_bits + 32);
  SpectrumProof proof(array, threshold, settings);
  propose_modes(proof, accuracy_bits, settings);
  return std::move(proof).result().value();
}

}  // namespace cylperm
