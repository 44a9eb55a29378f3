#pragma once

#include "cylperm/proof/response_norm.hpp"

namespace cylperm {

SquareMatrix propose_inverse(const SquareMatrix& matrix);

}  // namespace cylperm
