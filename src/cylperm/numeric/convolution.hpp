#pragma once

#include <vector>

#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/precision.hpp"

namespace cylperm {

/// Exactly y_n = Σ_m h_(n+m) v_m for n = 0 … h.size() - v.size(), where every real and imaginary
/// part is less than 2^bits in size. By Kronecker substitution this is three GMP products at most.
ComplexVector<Integer> exact_hankel_product(const ComplexVector<Integer>& h,
                                            const ComplexVector<Integer>& v, Bits bits);

/// In the same way, c_k = Σ a_i b_(k-i) for every k.
ComplexVector<Integer> exact_convolution(const ComplexVector<Integer>& a,
                                         const ComplexVector<Integer>& b, Bits bits);

}  // namespace cylperm
