#include "cylperm/composite/problem.hpp"

#include "cylperm/composite/conditioning.hpp"
#include "cylperm/proof/certificate.hpp"
#include "cylperm/search/forecast.hpp"

namespace cylperm {

Plan plan_tensor(const Array& array, const Bound& contrast, const Bound& inverse_norm, Bits goal,
                 double angle) {
  const Bits amplification = inverse_norm.exponent() + std::max(contrast.exponent(), 0L);
  const Bits residual_bits = (goal + amplification) / 2 + 3;
  // The bound on the tail is some bits above the tail itself.
  const long truncation =
      std::max(forecast_truncation(array, residual_bits + 4, contrast),
               forecast_plasmon_truncation(array, residual_bits + 4, contrast, angle));
  return {{truncation, goal + 2 * amplification + 2 * bit_length(truncation) + 4}, residual_bits};
}

Problem::Problem(Composite composite, Array array, Model model, Settings settings,
                 const Spectrum* known)
    : composite_(std::move(composite)),
      array_(std::move(array)),
      model_(model),
      settings_(std::move(settings)) {
  const PrecisionScope scope(96);
  const Box alpha = materials().alpha;
  const Interval& h = array_.rough_packing().h;
  contrast_ = magnitude(alpha);
  if (Bound(1) < contrast_) {
    const Complex<double> direction = to_double(alpha / enclose(contrast_));
    angle_ = std::atan2(std::abs(direction.im), std::abs(direction.re));
  }
  if (model == Model::exact) {
    inverse_norm_ = bound_inverse_norm(
        array_, composite_, known != nullptr ? *known : Spectrum::from_radius(h), settings_);
  } else {
    inverse_norm_ = paper_inverse_norm(alpha, h);
    provable_ = inverse_norm_.is_finite();
    if (!provable_) inverse_norm_ = Bound(1e9);
  }
}

}  // namespace cylperm
