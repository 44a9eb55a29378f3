#pragma once

#include <cmath>
#include <type_traits>
#include <vector>

namespace cylperm {

/// A complex number over any real type. std::complex is specified for built-in types only.
template <class T>
struct Complex {
  T re{};
  T im{};

  Complex& operator+=(const Complex& z) {
    re += z.re;
    im += z.im;
    return *this;
  }
  Complex& operator-=(const Complex& z) {
    re -= z.re;
    im -= z.im;
    return *this;
  }

  friend Complex operator-(const Complex& z) { return {-z.re, -z.im}; }
  friend Complex operator+(const Complex& a, const Complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend Complex operator-(const Complex& a, const Complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Complex operator/(const Complex& a, const Complex& b) { return a * conj(b) / norm(b); }

  friend Complex operator+(const T& x, const Complex& z) { return {x + z.re, z.im}; }
  friend Complex operator-(const T& x, const Complex& z) { return {x - z.re, -z.im}; }
  friend Complex operator*(const T& x, const Complex& z) { return {x * z.re, x * z.im}; }
  friend Complex operator/(const Complex& z, const T& x) { return {z.re / x, z.im / x}; }

  friend Complex conj(const Complex& z) { return {z.re, -z.im}; }
  friend Complex times_i(const Complex& z) { return {-z.im, z.re}; }
  friend Complex inverse(const Complex& z) { return conj(z) / norm(z); }
  /// |z|². Boost squares an interval that is multiplied by itself, so this is never negative.
  friend T norm(const Complex& z) { return z.re * z.re + z.im * z.im; }
  friend T abs(const Complex& z) {
    using std::sqrt;
    return sqrt(norm(z));
  }
};

template <class T>
using ComplexVector = std::vector<Complex<T>>;

/// Σ a_n b_n, without conjugation.
template <class T>
Complex<T> dot(const ComplexVector<T>& a, const ComplexVector<T>& b) {
  Complex<T> sum;
  for (std::size_t n = 0; n < a.size(); ++n) sum += a[n] * b[n];
  return sum;
}

}  // namespace cylperm
