#pragma once

#include "cylperm/lattice/packing.hpp"
#include "cylperm/lattice/sums.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/proof/coupling/model.hpp"

// The truncated system, written out and solved by elimination: slow, unproven and plain. It is
// the reference that the fast solver is tested against, and shares no code with it.
namespace cylperm {

template <class T>
using DenseMatrix = std::vector<ComplexVector<T>>;

/// W_nm = sqrt((2n+1)(2m+1)) (2n+2m+1)!/((2n+1)!(2m+1)!) h^(2n+2m+2) S_(n+m+1) for n, m < N.
template <class T>
DenseMatrix<T> dense_w(const LatticeSums<T>& sums, const T& h, long truncation) {
  using std::sqrt;
  DenseMatrix<T> w(truncation);
  const T h_squared = h * h;
  T first_column = h_squared;
  for (long n = 0; n < truncation; ++n, first_column *= h_squared) {
    T weight = first_column;
    for (long m = 0; m < truncation; ++m) {
      const T root = sqrt(from_integer<T>((2 * n + 1) * (2 * m + 1)));
      w[n].push_back(T(root * weight) * sums[n + m + 1]);
      weight *= h_squared * from_integer<T>((2 * n + 2 * m + 2) * (2 * n + 2 * m + 3)) /
                from_integer<T>((2 * m + 2) * (2 * m + 3));
    }
  }
  return w;
}

/// The model's operator: T on (X_0, Y_0, X_1, Y_1, …), or the paper's W with S_1 = 0.
template <class T>
DenseMatrix<T> dense_coupling(Model model, const LatticeSums<T>& sums, const Packing<T>& packing,
                              long truncation) {
  DenseMatrix<T> w = dense_w(sums, packing.h, truncation);
  if (model == Model::paper) {
    w[0][0] = {};
    return w;
  }
  DenseMatrix<T> t(2 * truncation, ComplexVector<T>(2 * truncation));
  for (long n = 0; n < truncation; ++n) {
    for (long m = 0; m < truncation; ++m) {
      t[2 * n][2 * m].re = w[n][m].re;
      t[2 * n][2 * m + 1].re = t[2 * n + 1][2 * m].re = -w[n][m].im;
      t[2 * n + 1][2 * m + 1].re = -w[n][m].re;
    }
  }
  t[0][0].re += packing.fraction;
  t[1][1].re += packing.fraction;
  return t;
}

/// Solves (I - αA) x = e_j for j < count by elimination with partial pivoting.
template <class T>
std::vector<ComplexVector<T>> solve_dense(DenseMatrix<T> rows, const Complex<T>& alpha,
                                          long count) {
  const long size = std::ssize(rows);
  for (long i = 0; i < size; ++i) {
    for (Complex<T>& entry : rows[i]) entry = -alpha * entry;
    rows[i][i].re += 1;
    rows[i].resize(size + count);
    if (i < count) rows[i][size + i].re = 1;
  }

  for (long i = 0; i < size; ++i) {
    const auto pivot = std::max_element(
        rows.begin() + i, rows.end(),
        [i](const auto& a, const auto& b) { return magnitude(a[i]) < magnitude(b[i]); });
    std::swap(rows[i], *pivot);
    if (magnitude(rows[i][i]).is_zero()) throw Unreachable("the truncated system is singular");
    for (long below = i + 1; below < size; ++below) {
      const Complex<T> factor = rows[below][i] / rows[i][i];
      for (long j = i; j < size + count; ++j) rows[below][j] -= factor * rows[i][j];
    }
  }

  std::vector<ComplexVector<T>> solutions(count, ComplexVector<T>(size));
  for (long column = 0; column < count; ++column) {
    ComplexVector<T>& x = solutions[column];
    for (long i = size - 1; i >= 0; --i) {
      Complex<T> rest = rows[i][size + column];
      for (long j = i + 1; j < size; ++j) rest -= rows[i][j] * x[j];
      x[i] = rest / rows[i][i];
    }
  }
  return solutions;
}

}  // namespace cylperm
