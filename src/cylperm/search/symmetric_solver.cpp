#include "cylperm/search/symmetric_solver.hpp"

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/interval.hpp"

namespace cylperm {
namespace {

/// Adds products to sums in place, and skips those with a zero.
class Accumulator {
 public:
  void add(Real& sum, const Real& a, const Real& b, bool subtract = false) {
    if (mpfr_zero_p(raw(a)) || mpfr_zero_p(raw(b))) return;
    mpfr_mul(raw(product_), raw(a), raw(b), MPFR_RNDN);
    (subtract ? mpfr_sub : mpfr_add)(raw(sum), raw(sum), raw(product_), MPFR_RNDN);
  }

  void subtract(Complex<Real>& sum, const Complex<Real>& a, const Complex<Real>& b) {
    add(sum.re, a.re, b.re, true);
    add(sum.re, a.im, b.im);
    add(sum.im, a.re, b.im, true);
    add(sum.im, a.im, b.re, true);
  }

 private:
  Real product_;
};

}  // namespace

Complex<Real> real_dot(const std::vector<Real>& a, const ComplexVector<Real>& b) {
  Accumulator accumulator;
  Complex<Real> sum;
  for (std::size_t n = 0; n < a.size(); ++n) {
    accumulator.add(sum.re, a[n], b[n].re);
    accumulator.add(sum.im, a[n], b[n].im);
  }
  return sum;
}

// Until its end, a row holds L D.
SymmetricSolver::SymmetricSolver(LowerTriangle matrix) : factor_(std::move(matrix)) {
  Accumulator accumulator;
  for (std::size_t i = 0; i < factor_.size(); ++i) {
    checkpoint();
    ComplexVector<Real>& row = factor_[i];
    for (std::size_t column = 0; column < i; ++column) {
      for (std::size_t k = 0; k < column; ++k) {
        accumulator.subtract(row[column], row[k], factor_[column][k]);
      }
    }
    for (std::size_t column = 0; column < i; ++column) {
      Complex<Real> scaled = row[column] * factor_[column][column];
      accumulator.subtract(row[i], scaled, row[column]);
      row[column] = std::move(scaled);
    }
    row[i] = inverse(row[i]);
  }
}

ComplexVector<Real> SymmetricSolver::solve(ComplexVector<Real> b) const {
  Accumulator accumulator;
  const long size = std::ssize(b);
  for (long row = 0; row < size; ++row) {
    for (long column = 0; column < row; ++column) {
      accumulator.subtract(b[row], factor_[row][column], b[column]);
    }
  }
  for (long row = 0; row < size; ++row) b[row] = b[row] * factor_[row][row];
  for (long row = size - 1; row > 0; --row) {
    for (long column = 0; column < row; ++column) {
      accumulator.subtract(b[column], factor_[row][column], b[row]);
    }
  }
  return b;
}

}  // namespace cylperm
