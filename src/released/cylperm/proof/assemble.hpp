#pragma once

#include <algorithm>

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/interval.hpp"
#include "cylperm/proof/coupling/assemble.hpp"
#include "cylperm/proof/coupling/model.hpp"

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

/// The paper's W, or T, on a complex vector.
template <class T, class Product>
ComplexVector<T> apply_model(Model model, const ComplexVector<T>& x, const T& fraction,
                             Product multiply_by_w) {
  if (model == Model::paper) return multiply_by_w(x);
  return apply_to_parts(
      x, [&](const ComplexVector<T>& z) { return apply_to_real(z, fraction, multiply_by_w); });
}

}  // namespace cylperm
