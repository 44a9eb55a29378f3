#pragma once

#include "cylperm/numeric/interval.hpp"
#include "cylperm/series/polynomial.hpp"

// The paper's power series for λ and μ. With G_nm = ±α C(2n+2m+1, 2m) S_(n+m+1) and S_1 = 0,
//
//   p_n0 = G_n0,    p_nk = Σ_m G_nm p_(m, k-2m-1),    λ or μ = 1 + Σ_k p_0k h^(2k+2).
namespace cylperm {

/// The coefficients of h^0, h^2, … up to h^order, in any ring.
/// entry(c, k) gives G for the binomial coefficient c and the sum S_k.
template <class Ring, class Entry>
std::vector<Ring> series_coefficients(long order, const Ring& one, Entry entry) {
  const long top = order / 2;
  const auto g = [&](long n, long m) {
    Integer binomial;
    mpz_bin_uiui(raw(binomial), 2 * n + 2 * m + 1, 2 * m);
    return n + m == 0 ? Ring() : entry(binomial, n + m + 1);
  };
  std::vector<std::vector<Ring>> p(top);
  std::vector<Ring> coefficients{one};
  for (long k = 0; k < top; ++k) {
    // p_nk first reaches order 0 in p_(0, k+2n+1).
    for (long n = 0; n == 0 || k + 2 * n + 1 < top; ++n) {
      Ring sum = k == 0 ? g(n, 0) : Ring();
      for (long m = 0; 2 * m + 1 <= k; ++m) sum += g(n, m) * p[m][k - 2 * m - 1];
      p[n].push_back(std::move(sum));
    }
    coefficients.push_back(p[0][k]);
  }
  return coefficients;
}

enum class SeriesKind { lambda, mu };

/// The exact coefficients of h^0, h^2, … up to h^order.
inline std::vector<Polynomial> exact_coefficients(SeriesKind kind, long order) {
  return series_coefficients(order, Polynomial(1), [kind](const Integer& binomial, long k) {
    return Polynomial(kind == SeriesKind::lambda ? binomial : -binomial,
                      {Polynomial::alpha, static_cast<int>(k)});
  });
}

}  // namespace cylperm
