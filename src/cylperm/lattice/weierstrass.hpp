#pragma once

#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/disc.hpp"

// Weierstrass's ζ and its derivatives, with lengths in units of ℓ. With Interval they are enclosed
// (docs/proofs/lattice-sums.md, "ζ and its derivatives").
namespace cylperm {

template <class T>
struct WeierstrassValues {
  Complex<T> zeta;
  Complex<T> p;
  Complex<T> p_prime;
};

/// ζ, ℘ and ℘′, summed row by row: each row of the lattice adds a cotangent, a rational function
/// of E = e^(2πi(nτ ± z/first)). For z within a few cells of the origin. The rows are cut at
/// 2^-tail_bits; 0 means the working precision.
template <class T>
WeierstrassValues<T> weierstrass(const ReducedBasis<T>& basis, const LatticeSums<T>& sums,
                                 const Complex<T>& z, Bits tail_bits = 0) {
  const Complex<T> w = z / basis.first;
  if (to_double(w.im) <
      0) {  // ζ is odd, and in the upper half-plane no E of a row near z overflows.
    const WeierstrassValues<T> opposite = weierstrass(basis, sums, -z, tail_bits);
    return {-opposite.zeta, opposite.p, -opposite.p_prime};
  }
  const Complex<T> tau = basis.tau();
  const Complex<T> turn{{}, 2 * pi<T>()};
  const Complex<T> nome = exp(turn * tau);
  const Bound negligible = Bound::power_of_two(-(tail_bits > 0 ? tail_bits : working_bits<T>()));

  WeierstrassValues<T> rows{{T(0.5), {}}, {}, {}};
  for (const int sign : {1, -1}) {
    Complex<T> e = exp(turn * (sign > 0 ? w : tau - w));
    for (; negligible < magnitude(e) && magnitude(e).is_finite(); e = e * nome) {
      const Complex<T> pole = inverse(T(1) - e);
      const Complex<T> term = e * pole;
      rows.zeta += T(sign) * term;
      rows.p += term * pole;
      rows.p_prime += T(sign) * term * pole * pole * (T(1) + e);
    }
    const Bound tail = Bound(13) * magnitude(e);
    rows = {with_tail(rows.zeta, tail), with_tail(rows.p, tail), with_tail(rows.p_prime, tail)};
  }

  // ζ(z) - slope·z has the period `first`.
  const Complex<T> slope = sums[1] + T(pi<T>() / basis.area) * conj(basis.first) / basis.first;
  const Complex<T> k = turn / basis.first;
  return {slope * z - k * rows.zeta, k * k * rows.p - slope, k * k * k * rows.p_prime};
}

namespace detail {

/// Z_1 … Z_count from the Taylor coefficients of a²℘(z + at), by ℘″ = 6℘² - 30 S_2.
template <class T>
ComplexVector<T> pole_sums_by_recurrence(const ReducedBasis<T>& basis, const LatticeSums<T>& sums,
                                         const Complex<T>& z, const T& a, long count) {
  const Bits bits = working_bits<T>();
  const WeierstrassValues<T> values = weierstrass(basis, sums, z);
  const T a_squared = a * a;
  std::vector<Chained<T>> taylor{Chained<T>(a_squared * values.p),
                                 Chained<T>(T(a_squared * a) * values.p_prime)};
  for (long k = 0; k + 4 <= count; ++k) {
    Chained<T> square;
    for (long m = 0; 2 * m < k; ++m) square += multiply(taylor[m], taylor[k - m], bits);
    square *= 2;
    if (k % 2 == 0) square += multiply(taylor[k / 2], taylor[k / 2], bits);
    if (k == 0) square += Chained<T>(T(-5 * a_squared * a_squared) * sums[2]);
    square *= 6;
    square /= (k + 1) * (k + 2);
    taylor.push_back(std::move(square));
  }
  ComplexVector<T> result{a * values.zeta};
  for (long k = 0; k + 2 <= count; ++k) {
    result.push_back(taylor[k].box() / from_integer<T>(k % 2 == 0 ? k + 1 : -(k + 1)));
  }
  return result;
}

/// Z_first … Z_last from the nearest points, which are all that matter to high orders. The tails
/// are about 2^-tail_bits.
template <class T>
ComplexVector<T> pole_sums_directly(const ReducedBasis<T>& basis, const Complex<T>& z, const T& a,
                                    long first, long last, Bits tail_bits) {
  const Bits bits = working_bits<T>();
  std::vector<double> radii;
  for (long j = first; j <= last; ++j) {
    radii.push_back(std::max(to_double(a) * power_cutoff(j, static_cast<double>(tail_bits)), 0.5));
  }
  // The margin covers the width of z, and its rounding to doubles.
  constexpr double margin = 1e-6;
  std::vector<Chained<T>> near(radii.size());
  for (const LatticePoint& point :
       points_near(to_double(basis.tau()), to_double(z / basis.first), radii.front() + margin)) {
    const Chained<T> ratio(a * inverse(z - basis.point(point.m, point.n)));
    Chained<T> power = power_by_squaring(ratio, first, bits);
    for (long j = first; j <= last && point.distance <= radii[j - first] + margin; ++j) {
      near[j - first] += power;
      power = multiply(power, ratio, bits);
    }
  }

  Bound size = magnitude(a);
  if constexpr (is_interval<T>) {
    if (Bound(margin / 10) < width(z / basis.first)) size = Bound::infinity();
  }
  ComplexVector<T> result;
  for (long j = first; j <= last; ++j) {
    result.push_back(
        with_tail(near[j - first].box(), shifted_power_tail(size, j, radii[j - first])));
  }
  return result;
}

}  // namespace detail

/// Z_j = -(-a)^j ζ^(j-1)(z)/(j-1)! for j = 1 … count, Z_1 first. From j = 3 on this is
/// Σ (a/(z-P))^j, which is of modest size where z is at least `a` from every lattice point.
template <class T>
ComplexVector<T> pole_sums(const ReducedBasis<T>& basis, const LatticeSums<T>& sums,
                           const Complex<T>& z, const T& a, long count) {
  const long low_orders = std::min(count, std::max(working_bits<T>() / 3, 4L));
  ComplexVector<T> result = detail::pole_sums_by_recurrence(basis, sums, z, a, low_orders);
  if (count > low_orders) {
    std::ranges::move(
        detail::pole_sums_directly(basis, z, a, low_orders + 1, count, working_bits<T>()),
        std::back_inserter(result));
  }
  return result;
}

}  // namespace cylperm
