#pragma once

#include <functional>

#include "cylperm/proof/interaction.hpp"
#include "cylperm/proof/response_range.hpp"

// Bounds on G = (I - AT)⁻¹ A, where ‖T‖ ≤ κ² (docs/error-bounds.md, "The norm of G"). Each is
// infinite where its argument fails.

namespace cylperm {

/// Bounds |α| over all cylinders and the orders above `order`.
Bound largest_alpha(const std::vector<ResponseRange>& ranges, long order = 0);

/// By Neumann's series.
Bound norm_by_series(const Bound& contrast, const Interval& closeness);

/// By a half-plane that holds every 1/α - t.
Bound norm_by_half_plane(const std::vector<ResponseRange>& ranges, const Interval& closeness);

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
