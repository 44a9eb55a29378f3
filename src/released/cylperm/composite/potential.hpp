#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/weierstrass.hpp"

// The potential, for types that enclose nothing. With lengths in units of ℓ, and
// C_n, D_n = (X_n ± iY_n)/(2 sqrt(2n+1)) from the solution of (I - αT)(X; Y) = E_x e_x + E_y e_y,
//
//   u_in = -(1 - α) h Σ [D_n (z/h)^(2n+1) + C_n (z̄/h)^(2n+1)]
//   u_ex = -pz - qz̄ + α Σ h^(2n+2)/(2n)! [C_n ζ^(2n)(z) + D_n conj(ζ^(2n)(z))]
//
// p and q give the mean field E. Materials make u complex, independently of the i in z = x + iy.
namespace cylperm {

template <class T>
struct PlaneVector {
  Complex<T> x;
  Complex<T> y;
};

/// u, and E = -∇u.
template <class T>
struct LocalField {
  Complex<T> u;
  PlaneVector<T> e;

  static LocalField from_derivatives(Complex<T> u, const Complex<T>& by_z,
                                     const Complex<T>& by_conj_z) {
    return {std::move(u), {-(by_z + by_conj_z), times_i(by_conj_z - by_z)}};
  }
};

/// The offset of z from the lattice point nearest to it.
template <class T>
Complex<T> offset_from_nearest(const Cell<T>& cell, Complex<T> z) {
  using std::round;
  z -= T(round((conj(cell.first) * z).im / cell.area)) * cell.second;
  Complex<T> nearest = z;
  for (const int row : {-1, 0, 1}) {
    Complex<T> offset = z - T(row) * cell.second;
    offset -= T(round((offset / cell.first).re)) * cell.first;
    if (norm(offset) < norm(nearest)) nearest = offset;
  }
  return nearest;
}

template <class T>
class Potential {
 public:
  /// `solution` is (X_0, Y_0, X_1, Y_1, …); `sums` reaches S_2.
  Potential(Cell<T> cell, LatticeSums<T> sums, Packing<T> packing, Complex<T> alpha,
            PlaneVector<T> mean_field, const ComplexVector<T>& solution)
      : cell_(std::move(cell)),
        sums_(std::move(sums)),
        packing_(std::move(packing)),
        alpha_(std::move(alpha)),
        mean_field_(std::move(mean_field)) {
    using std::sqrt;
    for (long n = 0; 2 * n < std::ssize(solution); ++n) {
      const T divisor = 2 * sqrt(from_integer<T>(2 * n + 1));
      c_.push_back((solution[2 * n] + times_i(solution[2 * n + 1])) / divisor);
      d_.push_back((solution[2 * n] - times_i(solution[2 * n + 1])) / divisor);
    }
  }

  const Cell<T>& cell() const { return cell_; }
  const T& h() const { return packing_.h; }

  /// Within the cylinder at the origin.
  LocalField<T> inside(const Complex<T>& z) const {
    const Complex<T> w = z / h();
    const Complex<T> w_squared = w * w;
    Complex<T> power{T(1), {}};
    Complex<T> u;
    Complex<T> by_z;
    Complex<T> by_conj_z;
    for (long n = 0; n < std::ssize(c_); ++n, power = power * w_squared) {
      const Complex<T> analytic = d_[n] * power;
      const Complex<T> conjugate = c_[n] * conj(power);
      u += analytic * z + conjugate * conj(z);
      by_z += from_integer<T>(2 * n + 1) * analytic;
      by_conj_z += from_integer<T>(2 * n + 1) * conjugate;
    }
    const Complex<T> factor = -(T(1) - alpha_);
    return LocalField<T>::from_derivatives(factor * u, factor * by_z, factor * by_conj_z);
  }

  /// In the host, within a few cells of the origin.
  LocalField<T> outside(const Complex<T>& z) const {
    const Complex<T> dipole_sum = T(h() * h()) * sums_[1];
    const Complex<T> p = (mean_field_.x - times_i(mean_field_.y)) / T(2) +
                         alpha_ * (dipole_sum * c_[0] + packing_.fraction * d_[0]);
    const Complex<T> q = (mean_field_.x + times_i(mean_field_.y)) / T(2) +
                         alpha_ * (packing_.fraction * c_[0] + conj(dipole_sum) * d_[0]);
    Complex<T> u;
    Complex<T> by_z;
    Complex<T> by_conj_z;
    if (h() > 0) {
      const ComplexVector<T> poles = pole_sums(cell_, sums_, z, h(), 2 * std::ssize(c_));
      for (long n = 0; n < std::ssize(c_); ++n) {
        u += c_[n] * poles[2 * n] + d_[n] * conj(poles[2 * n]);
        by_z += from_integer<T>(2 * n + 1) * c_[n] * poles[2 * n + 1];
        by_conj_z += from_integer<T>(2 * n + 1) * d_[n] * conj(poles[2 * n + 1]);
      }
    }
    return LocalField<T>::from_derivatives(h() * alpha_ * u - p * z - q * conj(z),
                                           -p - alpha_ * by_z, -q - alpha_ * by_conj_z);
  }

  /// Anywhere, by the formula for one side of the nearest cylinder's surface.
  LocalField<T> at(const Complex<T>& z, bool in_cylinder) const {
    const Complex<T> offset = offset_from_nearest(cell_, z);
    const Complex<T> centre = z - offset;
    LocalField<T> field = in_cylinder ? inside(offset) : outside(offset);
    field.u -= centre.re * mean_field_.x + centre.im * mean_field_.y;
    return field;
  }

  LocalField<T> at(const Complex<T>& z) const {
    return at(z, abs(offset_from_nearest(cell_, z)) < h());
  }

 private:
  Cell<T> cell_;
  LatticeSums<T> sums_;
  Packing<T> packing_;
  Complex<T> alpha_;
  PlaneVector<T> mean_field_;
  ComplexVector<T> c_;
  ComplexVector<T> d_;
};

}  // namespace cylperm
