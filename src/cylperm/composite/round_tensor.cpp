#include "cylperm/composite/round_tensor.hpp"

#include "cylperm/composite/formulas.hpp"
#include "cylperm/numeric/rounder.hpp"

namespace cylperm {
namespace {

/// ε_zz = f ε_in + (1 - f) ε_ex.
std::optional<Box> axial_mean(const Materials& materials, const Interval& fraction) {
  if (!materials.eps_in) return std::nullopt;
  return fraction * *materials.eps_in + (1 - fraction) * materials.eps_ex;
}

std::optional<Value> round_axial(const std::function<std::optional<Box>()>& axial,
                                 const Bound& in_plane_scale, long digits, Rounder& rounder) {
  const std::optional<Box> mean = axial();
  if (!mean) return std::nullopt;
  const Bound scale = scale_of("eps_zz", magnitude(*mean), {.tensor = in_plane_scale});
  const Bits missing = missing_bits(*mean, last_place(scale, digits));
  if (missing <= 0) return rounder.round(*mean, scale);
  // At high contrast it dwarfs the entries that set its last place.
  const PrecisionScope scope(std::max(working_bits<Interval>(), Bits{128}) + missing + 64);
  return rounder.round(axial().value(), scale);
}

}  // namespace

Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialInputs& axial, long digits) {
  const auto mean = [&, bits = working_bits<Interval>()] {
    if (working_bits<Interval>() == bits) return axial_mean(axial.materials, axial.fraction);
    const Interval fraction = enclose_packing(axial.composite.geometry()).fraction;
    return axial_mean(enclose_materials(axial.composite, fraction), fraction);
  };
  return round_tensor(shown, truth, mean, digits);
}

Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const std::function<std::optional<Box>()>& axial, long digits) {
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
  if (rounder.missing() <= 0) {
    tensor.zz = round_axial(axial, scale, digits, rounder);
  }
  return {std::move(tensor), rounder.missing()};
}

}  // namespace cylperm
