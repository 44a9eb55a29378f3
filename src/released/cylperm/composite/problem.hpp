#pragma once

#include "cylperm/composite/materials.hpp"
#include "cylperm/proof/array.hpp"
#include "cylperm/proof/spectrum/spectrum.hpp"

namespace cylperm {

/// How well to solve, and on what system.
struct Plan {
  Discretisation size;
  Bits residual_bits;
};

/// The forecast for a tensor to 2^-goal. Its error is the square of the residual. `angle` is that
/// between α and the real axis.
Plan plan_tensor(const Array& array, const Bound& contrast, const Bound& inverse_norm, Bits goal,
                 double angle = std::numbers::pi / 2);

/// A valid composite that lies off every resonance, with what all attempts at it share.
class Problem {
 public:
  /// Throws InputError or Unreachable. `known` spares the search for eigenvalues where it suffices.
  Problem(Composite composite, Array array, Model model, Settings settings,
          const Spectrum* known = nullptr);
  Problem(const Composite& composite, Model model, const Settings& settings)
      : Problem(composite, Array(composite.geometry()), model, settings) {}

  const Composite& composite() const { return composite_; }
  const Array& array() const { return array_; }
  Model model() const { return model_; }
  const Settings& settings() const { return settings_; }
  /// Bounds the inverse that the model's certificate needs; only a guess unless provable().
  const Bound& inverse_norm() const { return inverse_norm_; }
  bool provable() const { return provable_; }
  /// |α|, roughly.
  const Bound& contrast() const { return contrast_; }

  /// At the working precision.
  Materials materials() const {
    return enclose_materials(composite_, array_.rough_packing().fraction);
  }
  Plan plan(Bits goal) const { return plan_tensor(array_, contrast_, inverse_norm_, goal, angle_); }

 private:
  Composite composite_;
  Array array_;
  Model model_;
  Settings settings_;
  Bound contrast_;
  /// Between α and the real axis.
  double angle_ = 0;
  Bound inverse_norm_;
  bool provable_ = true;
};

}  // namespace cylperm
