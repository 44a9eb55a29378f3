#pragma once

#include "cylperm/proof/spectrum/block_norm.hpp"

namespace cylperm {

SquareMatrix propose_inverse(const SquareMatrix& matrix);

}  // namespace cylperm
