#pragma once

#include <cmath>

#include "cylperm/numeric/complex.hpp"

namespace cylperm {

/// One of the two; the principal one if Im z ≥ 0 or Re z ≥ 0.
template <class T>
Complex<T> square_root(const Complex<T>& z) {
  using std::abs, std::sqrt;
  const T larger = sqrt((abs(z) + abs(z.re)) / 2);
  if (larger == 0) return {};
  const T smaller = z.im / (2 * larger);
  return z.re >= 0 ? Complex<T>{larger, smaller} : Complex<T>{smaller, larger};
}

}  // namespace cylperm
