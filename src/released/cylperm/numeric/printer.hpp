#pragma once

#include "cylperm/numeric/rounder.hpp"

namespace cylperm {

class Printer : private Rounder {
 public:
  using Rounder::missing;
  using Rounder::Rounder;

  Value print(const Box& enclosure, const Bound& scale) { return round(enclosure, scale); }
  Value print_relative(const Box& enclosure, const Bound& floor = Bound(1)) {
    return round(enclosure, std::max(magnitude(enclosure), floor));
  }
  Value print(const Box& approximation, const Bound& scale, const Box& truth) {
    return round(approximation, scale, truth);
  }
};

}  // namespace cylperm
