#include "cylperm/composite/conditioning.hpp"

#include <fmt/format.h>

#include "cylperm/composite/find_spectrum.hpp"
#include "cylperm/composite/materials.hpp"
#include "cylperm/numeric/decimal.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"

namespace cylperm {
namespace {

[[noreturn]] void throw_on_resonance(const Spectrum& spectrum, const Box& alpha, long digits) {
  const auto nearest = std::ranges::min_element(spectrum.clusters, {}, [&](const Cluster& cluster) {
    return magnitude(1 - cluster.value * alpha);
  });
  throw Unreachable(fmt::format(
      "eps_in/eps_ex agrees with the resonance at {} to {} digits, the limit for this request; "
      "add some loss, or move off it",
      format_short(resonant_ratio(nearest->value), 20), digits));
}

}  // namespace

Bound spectral_threshold(const Box& alpha) { return Bound(0.8) * reciprocal_bound(abs(alpha)); }

Bound bound_inverse_norm(const Array& array, const Composite& composite, const Spectrum& known,
                         const Settings& settings) {
  const auto alpha = [&] {
    return enclose_materials(composite, array.rough_packing().fraction).alpha;
  };
  const PrecisionScope scope(128);
  const Bound first_bound = known.inverse_norm(alpha());
  if (first_bound < tolerable_inverse_norm) return first_bound;

  const Bound threshold = spectral_threshold(alpha());
  const long most_digits = std::min(settings.digits + 10, limits::resonance_digits);
  for (long digits = 3;; digits = std::min(5 * digits, most_digits)) {
    const PrecisionScope finer(bits_for_digits(digits) + 128);
    Spectrum spectrum;
    try {
      spectrum = find_spectrum(array, threshold, bits_for_digits(digits), settings);
    } catch (const Unreachable& limit) {
      if (first_bound.is_finite()) return first_bound;
      throw Unreachable(fmt::format(
          "eps_in/eps_ex lies among the resonances, and {}; add some loss", limit.what()));
    }
    const Bound bound = std::min(first_bound, spectrum.inverse_norm(alpha()));
    if (bound < tolerable_inverse_norm || (bound.is_finite() && digits == most_digits)) {
      return bound;
    }
    if (digits == most_digits) throw_on_resonance(spectrum, alpha(), digits);
  }
}

}  // namespace cylperm
