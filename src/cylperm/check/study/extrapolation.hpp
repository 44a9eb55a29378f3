#pragma once

#include "cylperm/check/study/trend.hpp"

namespace cylperm {

/// Below this, an error is not falling in any useful sense.
inline constexpr double least_useful_order = 0.25;

inline double log_step(const Level& coarse, const Level& fine) {
  return std::log(fine.refinement / coarse.refinement);
}

/// For real numbers: whether they have one sign.
inline bool are_aligned(std::complex<double> a, std::complex<double> b) {
  return std::cos(std::arg(a) - std::arg(b)) > 0.8;
}

/// Richardson's extrapolation of the last levels, with an unknown order. Empty unless they move one
/// way, by steps that shrink.
std::optional<Limit> extrapolate(std::span<const Level> levels);

}  // namespace cylperm
