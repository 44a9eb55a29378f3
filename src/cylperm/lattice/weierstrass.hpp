#pragma once

#include "cylperm/lattice/points.hpp"
#include "cylperm/lattice/sums.hpp"

// Weierstrass's ζ and its derivatives, for types that enclose nothing. Lengths are in units of ℓ.
namespace cylperm {

template <class T>
struct WeierstrassValues {
  Complex<T> zeta;
  Complex<T> p;
  Complex<T> p_prime;
};

/// ζ, ℘ and ℘′, summed row by row: each row of the lattice adds a cotangent, a rational function
/// of E = e^(2πi(nτ ± z/first)). For z within a few cells of the origin.
template <class T>
WeierstrassValues<T> weierstrass(const Cell<T>& cell, const LatticeSums<T>& sums,
                                 const Complex<T>& z) {
  const Complex<T> w = z / cell.first;
  if (w.im < 0) {  // ζ is odd, and in the upper half-plane no E of a row near z overflows.
    const WeierstrassValues<T> opposite = weierstrass(cell, sums, -z);
    return {-opposite.zeta, opposite.p, -opposite.p_prime};
  }
  const Complex<T> tau = cell.tau();
  const Complex<T> turn{{}, 2 * pi<T>()};
  const Complex<T> nome = exp(turn * tau);
  const Bound negligible = Bound::power_of_two(-working_bits<T>());

  WeierstrassValues<T> rows{{T(0.5), {}}, {}, {}};
  for (const int sign : {1, -1}) {
    Complex<T> e = exp(turn * (sign > 0 ? w : tau - w));
    for (; negligible < magnitude(e); e = e * nome) {
      const Complex<T> pole = inverse(T(1) - e);
      const Complex<T> term = e * pole;
      rows.zeta += T(sign) * term;
      rows.p += term * pole;
      rows.p_prime += T(sign) * term * pole * pole * (T(1) + e);
    }
  }

  // ζ(z) - slope·z has the period `first`.
  const Complex<T> slope = sums[1] + T(pi<T>() / cell.area) * conj(cell.first) / cell.first;
  const Complex<T> k = turn / cell.first;
  return {slope * z - k * rows.zeta, k * k * rows.p - slope, k * k * k * rows.p_prime};
}

/// Z_j = -(-a)^j ζ^(j-1)(z)/(j-1)! for j = 1 … count, Z_1 first. From j = 3 on this is
/// Σ (a/(z-P))^j, which is of modest size where z is at least `a` from every lattice point.
template <class T>
ComplexVector<T> pole_sums(const Cell<T>& cell, const LatticeSums<T>& sums, const Complex<T>& z,
                           const T& a, long count) {
  const Bits bits = working_bits<T>();
  const long low_orders = std::min(count, std::max(bits / 3, 4L));

  // The Taylor coefficients of a²℘(z + at), by ℘″ = 6℘² - 30 S_2.
  const WeierstrassValues<T> values = weierstrass(cell, sums, z);
  const T a_squared = a * a;
  ComplexVector<T> taylor{a_squared * values.p, T(a_squared * a) * values.p_prime};
  for (long k = 0; k + 4 <= low_orders; ++k) {
    Complex<T> square;
    for (long m = 0; 2 * m < k; ++m) square += taylor[m] * taylor[k - m];
    square = T(2) * square;
    if (k % 2 == 0) square += taylor[k / 2] * taylor[k / 2];
    if (k == 0) square -= T(5 * a_squared * a_squared) * sums[2];
    taylor.push_back(T(6) * square / from_integer<T>((k + 1) * (k + 2)));
  }
  ComplexVector<T> result(count);
  result[0] = a * values.zeta;
  for (long k = 0; k + 2 <= low_orders; ++k) {
    result[k + 1] = taylor[k] / from_integer<T>(k % 2 == 0 ? k + 1 : -(k + 1));
  }
  if (count == low_orders) return result;

  // Only the nearest points matter to the high orders.
  const auto reach = [&](long j) {
    return to_double(a) * power_cutoff(j, static_cast<double>(bits));
  };
  const Complex<double> centre = to_double(z / cell.first);
  for (const LatticePoint& point : points_near(to_double(cell.tau()), centre, reach(low_orders))) {
    const Complex<T> ratio = a * inverse(z - cell.point(point.m, point.n));
    const Bound negligible = Bound::power_of_two(-bits - 4);
    Complex<T> power = ratio;
    for (long j = 1; j <= count && (j % 8 != 0 || negligible < magnitude(power)); ++j) {
      if (j > low_orders) result[j - 1] += power;
      power = power * ratio;
    }
  }
  return result;
}

}  // namespace cylperm
