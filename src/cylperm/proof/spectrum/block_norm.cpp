#include "cylperm/proof/spectrum/block_norm.hpp"

#include <cmath>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/scalar.hpp"
#include "cylperm/numeric/symmetric.hpp"

namespace cylperm {
namespace {

/// I - AT in doubles, and a bound on its distance from the true matrix.
std::pair<SquareMatrix, Bound> rounded_block(const Interaction& block, const Response& response,
                                             int threads) {
  const long size = block.size();
  SquareMatrix matrix{size, std::vector<double>(size * size), std::vector<double>(size * size)};
  std::vector<Interval> shares(block.harmonics());
  for (const OrderRun& run : block.runs()) shares[run.first] = run.share;

  const auto round_rows = [&](long row) {
    Bound squares;
    for (long column = 0; column < block.harmonics(); ++column) {
      const Box w = block.entry(row, column);
      const Interval mean = block.fraction() * shares[row] * shares[column];
      const Symmetric<Interval> t{mean + w.re, -w.im, mean - w.re};
      for (const auto& [i, j] : {std::pair{0, 0}, {0, 1}, {1, 0}, {1, 1}}) {
        const Box entry = Interval(row == column && i == j ? 1 : 0) - t(i, j) * response[row];
        const long at = (2 * row + i) * size + 2 * column + j;
        // Subnormal numbers are slow.
        const Complex<double> point =
            magnitude(entry) < Bound(1e-60) ? Complex<double>() : to_double(entry);
        matrix.re[at] = point.re;
        matrix.im[at] = point.im;
        squares += pow(magnitude(entry - Box{point.re, point.im}), 2);
      }
    }
    return squares;
  };
  Bound squares;
  for (const Bound& row : parallel_map(block.harmonics(), threads, round_rows)) squares += row;
  return {std::move(matrix), sqrt(squares)};
}

/// Of the matrix less `shift` times the identity.
Bound frobenius_norm(const SquareMatrix& matrix, double shift) {
  Bound squares;
  for (long at = 0; at < matrix.size * matrix.size; ++at) {
    // The subtraction rounds once.
    const Bound re =
        Bound(matrix.re[at] - (at % (matrix.size + 1) == 0 ? shift : 0)) * Bound(1 + 0x1p-50);
    squares += re * re + Bound(matrix.im[at]) * Bound(matrix.im[at]);
  }
  return sqrt(squares);
}

SquareMatrix product(const SquareMatrix& a, const SquareMatrix& b, int threads) {
  const long size = a.size;
  SquareMatrix c{size, std::vector<double>(size * size), std::vector<double>(size * size)};
  parallel_for(size, threads, [&](long i) {
    for (long k = 0; k < size; ++k) {
      const Complex<double> factor{a.re[i * size + k], a.im[i * size + k]};
      for (long j = 0; j < size; ++j) {
        c.re[i * size + j] += factor.re * b.re[k * size + j] - factor.im * b.im[k * size + j];
        c.im[i * size + j] += factor.re * b.im[k * size + j] + factor.im * b.re[k * size + j];
      }
    }
  });
  return c;
}

}  // namespace

// With any R and e ≥ ‖I - RK‖, ‖K⁻¹‖ ≤ ‖R‖/(1 - e). An entry of the product in doubles is two sums
// of 2n real products, so it errs by less than 8n · 2^-52 times the norms of its row and its
// column.
Bound block_inverse_norm(const Interaction& block, const Response& response, const Inverter& invert,
                         int threads) {
  const auto [matrix, rounding] = rounded_block(block, response, threads);
  if (!rounding.is_finite()) return rounding;
  const SquareMatrix proposed = invert(matrix);
  if (proposed.size != matrix.size || proposed.re.size() != matrix.re.size() ||
      proposed.im.size() != matrix.im.size()) {
    return Bound::infinity();
  }
  const Bound norm = Bound(1) + frobenius_norm(proposed, 1);
  const Bound product_error = Bound(8 * static_cast<double>(matrix.size), -52) *
                              frobenius_norm(proposed, 0) * frobenius_norm(matrix, 0);
  const Bound underflow(1e-200);
  const Bound defect = frobenius_norm(product(proposed, matrix, threads), 1) + product_error +
                       underflow + norm * rounding;
  return defect.is_finite() ? norm * reciprocal_bound(1 - enclose(defect)) : defect;
}

// T from the low orders to the high ones, and back, has a norm of at most κ^(order+2), and among
// the high ones of at most κ^(2 order+2). The rest is Schur's complement.
Bound norm_by_block(const Bound& block_inverse, long order,
                    const std::vector<ResponseRange>& ranges, const Interval& closeness) {
  const Bound kappa = magnitude(closeness);
  const Bound contrast = largest_alpha(ranges);
  const Bound high_contrast = largest_alpha(ranges, order);
  if (!(block_inverse * contrast).is_finite()) return Bound::infinity();
  const Bound high_inverse =
      reciprocal_bound(1 - enclose(high_contrast * pow(kappa, 2 * order + 2)));
  const Bound down = high_inverse * contrast * pow(kappa, order + 2);
  const Bound up = high_contrast * pow(kappa, order + 2);
  if (!high_inverse.is_finite()) return high_inverse;
  const Bound complement_inverse =
      block_inverse * reciprocal_bound(1 - enclose(block_inverse * down * up));
  return contrast *
         (complement_inverse * hypot(Bound(1), down) * hypot(Bound(1), high_inverse * up) +
          high_inverse);
}

}  // namespace cylperm
