#include "cylperm/composite/round_tensor.hpp"

#include "cylperm/composite/formulas.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

/// ε_zz = f ε_in + (1 - f) ε_ex.
Box axial_mean(const Materials& materials, const Interval& fraction) {
  return fraction * materials.eps_in.value() + (1 - fraction) * materials.eps_ex;
}

Value round_axial(const AxialInputs& axial, const Bound& in_plane_scale, long digits,
                  Rounder& rounder) {
  Box mean = axial_mean(axial.materials, axial.fraction);
  const Bound scale = scale_of("eps_zz", magnitude(mean), {.tensor = in_plane_scale});
  // At high contrast it dwarfs the entries that set its last place.
  if (const Bits missing = missing_bits(mean, last_place(scale, digits)); missing > 0) {
    const PrecisionScope scope(std::max(working_bits<Interval>(), Bits{128}) + missing + 64);
    const Interval fraction = enclose_packing(axial.composite.geometry()).fraction;
    mean = axial_mean(enclose_materials(axial.composite, fraction), fraction);
  }
  return rounder.round(mean, scale);
}

}  // namespace

Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialInputs& axial, long digits) {
  Rounder rounder(digits);
  Tensor tensor;
  const Bound scale = scale_of(shown.eps);
  for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
    tensor(i, j) = rounder.round(shown.eps(i, j), scale, truth.eps(i, j));
  }
  for (const auto& [name, rounded, enclosed] :
       {std::tuple{"lambda", &Tensor::lambda, &BoxedTensor::lambda},
        {"mu", &Tensor::mu, &BoxedTensor::mu}}) {
    if (const std::optional<Box>& value = shown.*enclosed) {
      tensor.*rounded =
          rounder.round(*value, scale_of(name, magnitude(*value)), (truth.*enclosed).value());
    }
  }
  if (axial.materials.eps_in && rounder.missing() <= 0) {
    tensor.zz = round_axial(axial, scale, digits, rounder);
  }
  return {std::move(tensor), rounder.missing()};
}

}  // namespace cylperm
