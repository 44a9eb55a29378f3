#include "cylperm/search/symmetric_solver.hpp"

#include "cylperm/numeric/interval.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {

Complex<Real> complex_dot(const ComplexVector<Real>& a, const ComplexVector<Real>& b,
                          std::size_t count) {
  Complex<Real> sum;
  Real product;
  const auto add = [&](Real& total, const Real& x, const Real& y, auto operation) {
    if (mpfr_zero_p(raw(x)) || mpfr_zero_p(raw(y))) return;
    mpfr_mul(raw(product), raw(x), raw(y), MPFR_RNDN);
    operation(raw(total), raw(total), raw(product), MPFR_RNDN);
  };
  for (std::size_t n = 0; n < std::min(count, a.size()); ++n) {
    add(sum.re, a[n].re, b[n].re, mpfr_add);
    add(sum.re, a[n].im, b[n].im, mpfr_sub);
    add(sum.im, a[n].re, b[n].im, mpfr_add);
    add(sum.im, a[n].im, b[n].re, mpfr_add);
  }
  return sum;
}

// A few columns at a time: first their own rows in turn, then all later rows side by side. Until
// its turn, a row holds L D.
SymmetricSolver::SymmetricSolver(LowerTriangle matrix, int threads) : factor_(std::move(matrix)) {
  constexpr long block = 16;
  const long size = std::ssize(factor_);
  const auto reduce = [&](long row, long first, long end) {
    for (long column = first; column < end; ++column) {
      factor_[row][column] -= complex_dot(factor_[row], factor_[column], column);
    }
  };
  for (long first = 0; first < size; first += block) {
    const long end = std::min(first + block, size);
    for (long row = first; row < end; ++row) {
      reduce(row, first, row);
      ComplexVector<Real> scaled;
      for (long column = 0; column < row; ++column) {
        scaled.push_back(factor_[row][column] * factor_[column][column]);
      }
      scaled.push_back(inverse(factor_[row][row] - complex_dot(scaled, factor_[row])));
      factor_[row] = std::move(scaled);
    }
    parallel_for(size - end, threads, [&](long later) { reduce(end + later, first, end); });
  }
}

ComplexVector<Real> SymmetricSolver::solve(ComplexVector<Real> b) const {
  const long size = std::ssize(b);
  for (long row = 0; row < size; ++row) b[row] -= complex_dot(factor_[row], b, row);
  for (long row = 0; row < size; ++row) b[row] = b[row] * factor_[row][row];
  for (long row = size - 1; row > 0; --row) {
    for (long column = 0; column < row; ++column) b[column] -= factor_[row][column] * b[row];
  }
  return b;
}

}  // namespace cylperm
