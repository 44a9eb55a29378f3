#include "cylperm/composite/print_tensor.hpp"

#include "cylperm/composite/formulas.hpp"
#include "cylperm/numeric/printer.hpp"

namespace cylperm {
namespace {

/// ε_zz = f ε_in + (1 - f) ε_ex.
Box axial_mean(const Materials& materials, const Interval& fraction) {
  return fraction * materials.eps_in.value() + (1 - fraction) * materials.eps_ex;
}

Value print_axial(const AxialInputs& axial, const Bound& in_plane_scale, long digits,
                  Printer& printer) {
  Box mean = axial_mean(axial.materials, axial.fraction);
  const Bound scale = in_plane_scale.is_zero() ? magnitude(mean) : in_plane_scale;
  // At high contrast it dwarfs the entries that set its last place.
  if (const Bits missing = missing_bits(mean, last_place(scale, digits)); missing > 0) {
    const PrecisionScope scope(std::max(working_bits<Interval>(), Bits{128}) + missing + 64);
    const Interval fraction = enclose_packing(axial.composite.geometry()).fraction;
    mean = axial_mean(enclose_materials(axial.composite, fraction), fraction);
  }
  return printer.print(mean, scale);
}

}  // namespace

Attempt<Tensor> print_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialInputs& axial, long digits) {
  Printer printer(digits);
  Tensor tensor;
  const Bound scale = scale_of(shown.eps);
  for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 1}}) {
    tensor(i, j) = printer.print(shown.eps(i, j), scale, truth.eps(i, j));
  }
  const auto print_ratio = [&](const std::optional<Box>& value,
                               const std::optional<Box>& true_value) {
    return value ? std::optional(printer.print(*value, std::max(magnitude(*value), Bound(1)),
                                               true_value.value()))
                 : std::nullopt;
  };
  tensor.lambda = print_ratio(shown.lambda, truth.lambda);
  tensor.mu = print_ratio(shown.mu, truth.mu);
  if (axial.materials.eps_in && printer.missing() <= 0) {
    tensor.zz = print_axial(axial, scale, digits, printer);
  }
  return {std::move(tensor), printer.missing()};
}

}  // namespace cylperm
