#pragma once

#include <algorithm>

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/interval.hpp"
#include "cylperm/proof/model.hpp"

// The models' operators in terms of a product with W, for the enclosed and the fast product alike.
namespace cylperm {

/// T on a real vector (X; Y), held as z = X + iY:  Tz = conj(Wz) + f z_0 e_0.
template <class T, class Product>
ComplexVector<T> apply_to_real(const ComplexVector<T>& z, const T& fraction,
                               Product multiply_by_w) {
  ComplexVector<T> y = multiply_by_w(z);
  for (Complex<T>& entry : y) entry.im = -entry.im;
  y[0] += fraction * z[0];
  return y;
}

/// A real operator on the complex vector (X_0, Y_0, X_1, Y_1, …), from its product with X + iY.
template <class T, class Product>
ComplexVector<T> apply_to_parts(const ComplexVector<T>& x, Product apply_real) {
  ComplexVector<T> y(x.size());
  ComplexVector<T> z(x.size() / 2);
  for (const auto part : {&Complex<T>::re, &Complex<T>::im}) {
    // Real materials leave one part zero.
    if (std::ranges::all_of(
            x, [&](const Complex<T>& entry) { return magnitude(entry.*part).is_zero(); })) {
      continue;
    }
    for (std::size_t n = 0; n < z.size(); ++n) {
      z[n].re = x[2 * n].*part;
      z[n].im = x[2 * n + 1].*part;
    }
    ComplexVector<T> image = apply_real(z);
    for (std::size_t n = 0; n < z.size(); ++n) {
      y[2 * n].*part = std::move(image[n].re);
      y[2 * n + 1].*part = std::move(image[n].im);
    }
  }
  return y;
}

/// The paper's W, or T, on a complex vector.
template <class T, class Product>
ComplexVector<T> apply_model(Model model, const ComplexVector<T>& x, const T& fraction,
                             Product multiply_by_w) {
  if (model == Model::paper) return multiply_by_w(x);
  return apply_to_parts(
      x, [&](const ComplexVector<T>& z) { return apply_to_real(z, fraction, multiply_by_w); });
}

}  // namespace cylperm
