#pragma once

#include <functional>

#include "cylperm/composite/enclose_tensor.hpp"
#include "cylperm/composite/tensor.hpp"
#include "cylperm/numeric/escalate.hpp"

namespace cylperm {

/// What ε_zz is made of, as far as it is already known.
struct AxialInputs {
  const Composite& composite;
  const Materials& materials;
  const Interval& fraction;
};

/// Rounds `shown` to its digits, with errors that reach every point of `truth`, and adds ε_zz.
Attempt<Tensor> round_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                             const AxialInputs& axial, long digits);

}  // namespace cylperm
