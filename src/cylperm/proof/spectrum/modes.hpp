#pragma once

#include <array>

#include "cylperm/proof/coupling/interaction.hpp"

namespace cylperm {

/// An approximate eigenpair of T. The real vector (X; Y) is held as X + iY.
struct Mode {
  Real value;
  ComplexVector<Real> vector;
};

/// The same in doubles.
struct RoughMode {
  double value;
  ComplexVector<double> vector;
};

/// A mode with Tv - θv enclosed: its first N orders, and a bound on the rest.
struct MeasuredMode {
  Interval value;
  ComplexVector<Interval> vector;
  ComplexVector<Interval> residual;
  Bound tail;

  /// e_iᵀ v, with x as 0 and y as 1.
  const Interval& dipole(int i) const { return i == 0 ? vector[0].re : vector[0].im; }
};

/// Throws unless each vector has the operator's length.
std::vector<MeasuredMode> measure(const Interaction& interaction, const std::vector<Mode>& modes,
                                  int threads);

/// Boost's multiply, which spares a temporary, for doubles too.
inline double multiply(double& product, double a, double b) { return product = a * b; }

/// Σ X_n X′_n + Y_n Y′_n.
template <class T>
T real_dot(const ComplexVector<T>& a, const ComplexVector<T>& b) {
  T sum{};
  T product;
  for (std::size_t n = 0; n < a.size(); ++n) {
    sum += multiply(product, a[n].re, b[n].re);
    sum += multiply(product, a[n].im, b[n].im);
  }
  return sum;
}

/// In four sums side by side, which is faster and the same on every machine.
inline double real_dot(const ComplexVector<double>& a, const ComplexVector<double>& b) {
  std::array<double, 4> sums{};
  std::size_t n = 0;
  for (; n + 1 < a.size(); n += 2) {
    sums = {sums[0] + a[n].re * b[n].re, sums[1] + a[n].im * b[n].im,
            sums[2] + a[n + 1].re * b[n + 1].re, sums[3] + a[n + 1].im * b[n + 1].im};
  }
  return sums[0] + sums[1] + sums[2] + sums[3] +
         (n < a.size() ? a[n].re * b[n].re + a[n].im * b[n].im : 0);
}

/// y += factor · x.
template <class T>
void add_multiple(ComplexVector<T>& y, const T& factor, const ComplexVector<T>& x) {
  T product;
  for (std::size_t n = 0; n < x.size(); ++n) {
    y[n].re += multiply(product, factor, x[n].re);
    y[n].im += multiply(product, factor, x[n].im);
  }
}

}  // namespace cylperm
