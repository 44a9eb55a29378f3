#pragma once

#include "cylperm/composite/round_tensor.hpp"

namespace cylperm {

inline Attempt<Tensor> print_tensor(const BoxedTensor& shown, const BoxedTensor& truth,
                                    const AxialInputs& axial, long digits) {
  return round_tensor(shown, truth, axial, digits);
}

}  // namespace cylperm
