#pragma once

#include <array>

#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/parallel.hpp"

// The modular route, which shares nothing with Ewald's: S_1, S_2 and S_3 from Ramanujan's
// identities for the derivatives of θ₁ at 0, and the rest from Weierstrass's recurrence.
// docs/error-bounds.md, "The q-series", derives the tail.
namespace cylperm {
namespace detail {

/// (2n+1)^7 |q|^(n(n+1)/2) bounds the n-th term of each F_j.
inline Bound theta_term_bound(const Bound& nome_size, long n) {
  return pow(Bound(static_cast<double>(2 * n + 1)), 7) * pow(nome_size, n * (n + 1) / 2);
}

/// The terms n = first, first + 2, … below `end` of F_0 … F_3, without their sign.
template <class T>
std::array<Chained<T>, 4> alternate_theta_terms(const Complex<T>& nome, long first, long end) {
  const Bits full = working_bits<T>();
  const Bound nome_size = magnitude(nome);
  const Chained<T> q(nome);
  const Chained<T> q_squared = multiply(q, q, full);
  const Chained<T> q_fourth = multiply(q_squared, q_squared, full);
  Chained<T> power = first == 0 ? Chained<T>({T(1), {}}) : q;              // q^(n(n+1)/2)
  Chained<T> step = multiply(q, first == 0 ? q_squared : q_fourth, full);  // q^(2n+3)
  std::array<Chained<T>, 4> sums;
  for (long n = first; n < end; n += 2) {
    Chained<T> term = power;
    for (int j = 0; j < 4; ++j) {
      term *= j == 0 ? 2 * n + 1 : (2 * n + 1) * (2 * n + 1);
      sums[j] += term;
    }
    const Bits bits = full + std::min(theta_term_bound(nome_size, n + 2).exponent() + 32, Bits{0});
    power = multiply(power, step, bits);
    step = multiply(step, q_fourth, bits);
  }
  return sums;
}

/// F_j = Σ_{n≥0} (-1)^n (2n+1)^(2j+1) q^(n(n+1)/2) for j = 0 … 3, with q = e^(2πiτ).
template <class T>
std::array<Complex<T>, 4> theta_derivatives(const Complex<T>& tau, Bits tail_bits, int threads) {
  const Complex<T> nome = exp(T(2 * pi<T>()) * times_i(tau));
  const Bound nome_size = magnitude(nome);
  long end = 1;
  while (theta_term_bound(nome_size, end).exponent() >= -tail_bits) ++end;
  const auto halves =
      parallel_map(2, threads, [&](long first) { return alternate_theta_terms(nome, first, end); });

  // From one term to the next the bound at least halves.
  const Bound tail = Bound(2) * theta_term_bound(nome_size, end);
  std::array<Complex<T>, 4> result;
  for (int j = 0; j < 4; ++j) result[j] = with_tail(halves[0][j].box() - halves[1][j].box(), tail);
  return result;
}

/// With c_k = (2k-1) S_k:  c_k = 3/((2k+1)(k-3)) Σ_{m=2}^{k-2} c_m c_(k-m).
template <class T>
void extend_by_recurrence(LatticeSums<T>& sums, long max_k) {
  const Bits bits = working_bits<T>();
  std::vector<Chained<T>> c{{}, {}, Chained<T>(T(3) * sums[2]), Chained<T>(T(5) * sums[3])};
  for (long k = 4; k <= max_k; ++k) {
    Chained<T> sum;
    for (long m = 2; 2 * m < k; ++m) sum += multiply(c[m], c[k - m], bits);
    sum *= 2;
    if (k % 2 == 0) sum += multiply(c[k / 2], c[k / 2], bits);
    sum *= 3;
    sum /= (2 * k + 1) * (k - 3);
    sums.values.push_back(sum.box() / from_integer<T>(2 * k - 1));
    c.push_back(std::move(sum));
  }
}

}  // namespace detail

/// S_1 … S_max_k from q-series, cut at 2^-tail_bits; 0 means the working precision.
template <class T>
LatticeSums<T> modular_sums(const Cell<T>& cell, long max_k, Bits tail_bits = 0, int threads = 1) {
  limits::require_within("the highest order", max_k, 0, std::numeric_limits<int>::max());
  const auto theta =
      detail::theta_derivatives(cell.tau(), tail_bits > 0 ? tail_bits : working_bits<T>(), threads);
  const Complex<T> reciprocal = inverse(theta[0]);
  const Complex<T> e2 = theta[1] * reciprocal;
  const Complex<T> u2 = theta[2] * reciprocal;
  const Complex<T> u3 = theta[3] * reciprocal;
  const Complex<T> e2_squared = e2 * e2;
  const Complex<T> e4 = (T(5) * e2_squared - T(3) * u2) / T(2);
  const Complex<T> e6 = (T(9) * u3 + e2 * (T(70) * e2_squared - T(63) * u2)) / T(16);

  const Complex<T> wave_number = pi<T>() * inverse(cell.first);
  const Complex<T> scale = wave_number * wave_number;
  const Complex<T> scale_squared = scale * scale;
  LatticeSums<T> sums{{scale * e2 / T(3) - wave_number * conj(cell.first) / cell.area,
                       scale_squared * e4 / T(45), T(2) * scale_squared * scale * e6 / T(945)}};
  detail::extend_by_recurrence(sums, max_k);
  sums.values.resize(max_k);
  return sums;
}

}  // namespace cylperm
