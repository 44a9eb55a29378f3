#pragma once

#include <array>
#include <optional>

#include "cylperm/lattice/running_square.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/disc.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/numeric/parallel.hpp"

// The modular route, which shares nothing with Ewald's: S_1, S_2 and S_3 from Ramanujan's
// identities for the derivatives of θ₁ at 0, and the rest from Weierstrass's recurrence.
// docs/proofs/lattice-sums.md, "The q-series", derives the tail.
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
    checkpoint();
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
  // Its modulus and its phase take about as long as each other.
  const Complex<T> exponent = T(2 * pi<T>()) * times_i(tau);
  const auto factors = parallel_map(2, threads, [&](long part) {
    return exp(part == 0 ? Complex<T>{{}, exponent.im} : Complex<T>{exponent.re, {}});
  });
  const Complex<T> nome = factors[1].re * factors[0];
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

/// Far faster at many digits than dividing by the same number held in T.
template <class T>
Complex<T> divided(const Complex<T>& z, long divisor) {
  const auto small = static_cast<std::conditional_t<std::is_floating_point_v<T>, T, long>>(divisor);
  return {z.re / small, z.im / small};
}

/// With c_k = (2k-1) S_k:  c_k = 3/((2k+1)(k-3)) Σ_{m=2}^{k-2} c_m c_(k-m).
template <class T>
void extend_by_recurrence(LatticeSums<T>& sums, long max_k, int threads = 1) {
  const Bits bits = working_bits<T>();
  std::vector<Chained<T>> c{{}, {}, Chained<T>(T(3) * sums[2]), Chained<T>(T(5) * sums[3])};
  // Long products pay only for many terms.
  std::optional<RunningSquare> running;
  if (is_interval<T> && max_k > 100) running.emplace(max_k - 3, threads);
  const auto square_at = [&](long k) {
    if constexpr (is_interval<T>) {
      if (running) running->append(c[k - 2]);
      if (running) return running->at(k - 4);
    }
    Chained<T> sum;
    for (long m = 2; 2 * m < k; ++m) sum += multiply(c[m], c[k - m], bits);
    sum *= 2;
    if (k % 2 == 0) sum += multiply(c[k / 2], c[k / 2], bits);
    return sum;
  };
  for (long k = 4; k <= max_k; ++k) {
    checkpoint();
    Chained<T> sum = square_at(k);
    sum *= 3;
    sum /= (2 * k + 1) * (k - 3);
    sums.values.push_back(divided<T>(sum.box(), 2 * k - 1));
    c.push_back(std::move(sum));
  }
}

}  // namespace detail

/// S_1 … S_max_k from q-series, cut at 2^-tail_bits; 0 means the working precision.
template <class T>
LatticeSums<T> modular_sums(const ReducedBasis<T>& basis, long max_k, Bits tail_bits = 0,
                            int threads = 1) {
  limits::require_within("the highest order", max_k, 0, std::numeric_limits<int>::max());
  const auto theta = detail::theta_derivatives(
      basis.tau(), tail_bits > 0 ? tail_bits : working_bits<T>(), threads);
  // Each step is a long product or two, so they are taken in pairs, and with one centre in place of
  // two ends.
  const Bits bits = working_bits<T>();
  using Number = Chained<T>;
  const auto products = [&](const std::vector<std::pair<Complex<T>, Complex<T>>>& pairs) {
    return parallel_map(std::ssize(pairs), threads, [&](long k) {
      return Complex<T>(multiply(Number(pairs[k].first), Number(pairs[k].second), bits).box());
    });
  };
  const Complex<T> reciprocal = inverse(theta[0]);
  const Complex<T> wave_number = pi<T>() * inverse(basis.first);
  const ComplexVector<T> first = products({{theta[1], reciprocal},
                                           {theta[2], reciprocal},
                                           {theta[3], reciprocal},
                                           {wave_number, wave_number}});
  const auto& [e2, u2, u3, scale] = std::tie(first[0], first[1], first[2], first[3]);
  const ComplexVector<T> second = products({{e2, e2}, {scale, scale}});
  const auto& [e2_squared, scale_squared] = std::tie(second[0], second[1]);
  const ComplexVector<T> third = products({{e2, T(70) * e2_squared - T(63) * u2},
                                           {scale_squared, scale},
                                           {scale, e2},
                                           {scale_squared, T(5) * e2_squared - T(3) * u2}});
  // E₄ = (5E₂² - 3u₂)/2 and E₆ = (9u₃ + E₂(70E₂² - 63u₂))/16.
  LatticeSums<T> sums{{detail::divided(third[2], 3) - wave_number * conj(basis.first) / basis.area,
                       detail::divided(third[3], 90),
                       detail::divided(products({{third[1], T(9) * u3 + third[0]}})[0], 7560)}};
  detail::extend_by_recurrence(sums, max_k, threads);
  sums.values.resize(max_k);
  return sums;
}

}  // namespace cylperm
