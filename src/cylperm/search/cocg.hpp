#pragma once

#include <functional>

#include "cylperm/numeric/scalar.hpp"

namespace cylperm {

template <class T>
struct IterativeSolution {
  ComplexVector<T> x;
  /// The residual's norm as the iteration reckons it; rounding leaves the true one larger.
  Bound residual;
};

/// Solves (I - αA) x = b for a complex symmetric A by conjugate gradients in the bilinear form
/// (van der Vorst and Melissen's COCG). Returns the best iterate if `target` is not met in time.
/// `precondition` is a complex symmetric approximation of the inverse.
template <class T, class Operator, class Preconditioner = std::identity>
IterativeSolution<T> solve_cocg(const Operator& apply, const Complex<T>& alpha,
                                ComplexVector<T> residual, const Bound& target, long most_steps,
                                const Preconditioner& precondition = {}) {
  const auto norm_of = [](const ComplexVector<T>& vector) {
    T squares{};
    for (const Complex<T>& entry : vector) squares += norm(entry);
    return sqrt(magnitude(squares));
  };
  ComplexVector<T> x(residual.size());
  ComplexVector<T> direction = precondition(residual);
  Complex<T> residual_form = dot(residual, direction);
  IterativeSolution<T> best{x, norm_of(residual)};

  for (long step = 0; step < most_steps && target < best.residual; ++step) {
    ComplexVector<T> image = apply(direction);
    for (std::size_t n = 0; n < x.size(); ++n) image[n] = direction[n] - alpha * image[n];
    const Complex<T> length = residual_form / dot(direction, image);
    if (!magnitude(length).is_finite()) break;
    for (std::size_t n = 0; n < x.size(); ++n) {
      x[n] += length * direction[n];
      residual[n] -= length * image[n];
    }
    if (const Bound size = norm_of(residual); size < best.residual) best = {x, size};

    const ComplexVector<T>& guess = precondition(residual);
    const Complex<T> previous_form = std::exchange(residual_form, dot(residual, guess));
    const Complex<T> memory = residual_form / previous_form;
    if (!magnitude(memory).is_finite()) break;
    for (std::size_t n = 0; n < x.size(); ++n) direction[n] = guess[n] + memory * direction[n];
  }
  return best;
}

}  // namespace cylperm
