#pragma once

#include <functional>
#include <vector>

#include "cylperm/proof/cell/response_range.hpp"
#include "cylperm/proof/coupling/interaction.hpp"

// A bound on ‖G‖ from the inverse of its low orders (docs/proofs/response-norm.md, "A finite
// block"). Each function returns infinity where its argument fails.
namespace cylperm {

/// A square matrix of doubles, row by row, with its real and imaginary parts apart.
struct SquareMatrix {
  long size;
  std::vector<double> re;
  std::vector<double> im;
};

/// Proposes an inverse, and is not trusted.
using Inverter = std::function<SquareMatrix(const SquareMatrix&)>;

/// Bounds the norm of the inverse of I - AT, cut to the harmonics that `block` keeps.
Bound block_inverse_norm(const Interaction& block, const Response& response, const Inverter& invert,
                         int threads);

/// From that bound, for a block that keeps at least the orders up to `order` of every cylinder.
Bound norm_by_block(const Bound& block_inverse, long order,
                    const std::vector<ResponseRange>& ranges, const Interval& closeness);

}  // namespace cylperm
