#pragma once

#include <array>

#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/disc.hpp"

// The modular route, which shares nothing with Ewald's: S_1, S_2 and S_3 from Ramanujan's
// identities for the derivatives of θ₁ at 0, and the rest from Weierstrass's recurrence.
// docs/error-bounds.md, "The q-series", derives the tail.
namespace cylperm {
namespace detail {

/// F_j = Σ_{n≥0} (-1)^n (2n+1)^(2j+1) q^(n(n+1)/2) for j = 0 … 3, with q = e^(2πiτ).
template <class T>
std::array<Complex<T>, 4> theta_derivatives(const Complex<T>& tau, Bits tail_bits) {
  const Complex<T> nome = exp(T(2 * pi<T>()) * times_i(tau));
  const Bound nome_size = magnitude(nome);
  const Chained<T> q(nome);
  Chained<T> q_to_n({T(1), {}});
  Chained<T> power = q_to_n;
  std::array<Chained<T>, 4> sums;
  sums.fill(power);

  for (long n = 1;; ++n) {
    const long odd = 2 * n + 1;
    const Bound size = pow(Bound(static_cast<double>(odd)), 7) * pow(nome_size, n * (n + 1) / 2);
    if (size.exponent() < -tail_bits) {
      std::array<Complex<T>, 4> result;
      // From one term to the next the size at least halves.
      for (int j = 0; j < 4; ++j) result[j] = with_tail(sums[j].box(), Bound(2) * size);
      return result;
    }
    const Bits bits = working_bits<T>() + std::min(size.exponent() + 32, Bits{0});
    q_to_n = multiply(q_to_n, q, bits);
    power = multiply(power, q_to_n, bits);
    Chained<T> term = power;
    for (int j = 0; j < 4; ++j) {
      term *= j > 0 ? odd * odd : (n % 2 == 0 ? odd : -odd);
      sums[j] += term;
    }
  }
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
LatticeSums<T> modular_sums(const Cell<T>& cell, long max_k, Bits tail_bits = 0) {
  const auto theta =
      detail::theta_derivatives(cell.tau(), tail_bits > 0 ? tail_bits : working_bits<T>());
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
