#include "cylperm/search/fast_coupling.hpp"

#include <cmath>
#include <cstring>

#include "cylperm/proof/assemble.hpp"

// Wider vectors are chosen at run time, through a resolver that ThreadSanitizer cannot run.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define CYLPERM_FOR_EACH_VECTOR_WIDTH __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CYLPERM_FOR_EACH_VECTOR_WIDTH
#endif

namespace cylperm {
namespace {

using Line = FastCoupling::Line;

/// A double with a wide exponent.
struct WideDouble {
  double mantissa = 0;
  long exponent = Bound::zero_exponent;

  explicit WideDouble(const Interval& x) {
    if (!contains_zero(x)) mantissa = mpfr_get_d_2exp(&exponent, lower_end(x), MPFR_RNDN);
  }
  /// Flushed to zero well above the subnormal numbers, which are slow.
  double times_two_to(long shift) const {
    return exponent + shift < -700 ? 0 : std::ldexp(mantissa, static_cast<int>(exponent + shift));
  }
};

std::vector<WideDouble> widen_exponents(const std::vector<Interval>& intervals) {
  return {intervals.begin(), intervals.end()};
}

/// Whether some entry matters to a double. W is largest on the edge that faces its diagonal.
bool is_visible(const Tile& tile, const std::vector<WideDouble>& weights,
                const std::vector<WideDouble>& factorials) {
  const auto [near, far] =
      std::minmax({tile.rows, tile.columns}, [](Span a, Span b) { return a.first < b.first; });
  for (long n = near.first; n < near.end(); ++n) {
    const long size =
        weights[n].exponent + weights[far.first].exponent + factorials[n + far.first].exponent;
    if (size > -56) return true;
  }
  return tile.antidiagonals().first == 0;
}

/// Fills scales[i] with u_n 2^(slope·n - result) for n = span.first + i, the largest near 1.
long fill_scales(Line& scales, const std::vector<WideDouble>& weights, Span span, long slope) {
  long largest = Bound::zero_exponent;
  for (long n = span.first; n < span.end(); ++n) {
    largest = std::max(largest, weights[n].exponent + slope * n);
  }
  for (long n = span.first; n < span.end(); ++n) {
    scales[n - span.first] = weights[n].times_two_to(slope * n - largest);
  }
  return largest;
}

/// y_n += sign Σ_m h_(n+m) v_m.
/// Each row is summed in order, so every vector width gives the same bits.
CYLPERM_FOR_EACH_VECTOR_WIDTH
void add_hankel_product(Line& y, double sign, const FastCoupling::Antidiagonals& h, const Line& v,
                        const Tile& tile) {
  // Spelled out, as GCC would otherwise build each vector from the scalars of the one before.
  constexpr long lanes = 8;
  using Lanes = double __attribute__((vector_size(lanes * sizeof(double))));
  std::array<Lanes, FastCoupling::tile_size / lanes> sums{};
  for (long m = 0; m < tile.columns.size; ++m) {
#pragma GCC unroll 8
    for (std::size_t block = 0; block < sums.size(); ++block) {
      Lanes entries;
      std::memcpy(&entries, &h[m + lanes * block], sizeof(entries));
      sums[block] += entries * v[m];
    }
  }
  for (long n = 0; n < FastCoupling::tile_size; ++n) y[n] += sign * sums[n / lanes][n % lanes];
}

}  // namespace

FastCoupling::FastCoupling(const Coupling& coupling)
    : model_(coupling.model()), fraction_(to_double(coupling.packing().fraction)) {
  const std::vector<WideDouble> weights = widen_exponents(coupling.weights());
  const std::vector<WideDouble> factorials = widen_exponents(coupling.factorials());
  std::vector<WideDouble> real_parts;
  std::vector<WideDouble> imaginary_parts;
  for (const Box& entry : coupling.antidiagonals()) {
    real_parts.emplace_back(entry.re);
    imaginary_parts.emplace_back(entry.im);
    real_sums_ = real_sums_ && contains_zero(entry.im);
  }

  const std::vector<Span> spans = split_evenly(coupling.truncation(), tile_size);
  for (const Span rows : spans) {
    for (const Span columns : spans) {
      const Tile tile{rows, columns};
      if (!is_visible(tile, weights, factorials)) continue;
      ScaledTile& scaled = tiles_.emplace_back(ScaledTile{tile});
      const long slope = tile.slope();
      const long removed = fill_scales(scaled.row_scales, weights, rows, slope) +
                           fill_scales(scaled.column_scales, weights, columns, slope);
      const Span span = tile.antidiagonals();
      for (long k = span.first; k < span.end(); ++k) {
        scaled.antidiagonals.re[k - span.first] = real_parts[k].times_two_to(removed - slope * k);
        scaled.antidiagonals.im[k - span.first] =
            imaginary_parts[k].times_two_to(removed - slope * k);
      }
    }
  }
}

ComplexVector<double> FastCoupling::multiply_by_w(const ComplexVector<double>& x) const {
  ComplexVector<double> y(x.size());
  const bool has_re = std::ranges::any_of(x, [](const Complex<double>& z) { return z.re != 0; });
  const bool has_im = std::ranges::any_of(x, [](const Complex<double>& z) { return z.im != 0; });
  if (!has_re && !has_im) return y;

  Complex<Line> v;
  for (const auto& [tile, row_scales, column_scales, h] : tiles_) {
    for (long m = 0; m < tile.columns.size; ++m) {
      v.re[m] = column_scales[m] * x[tile.columns.first + m].re;
      v.im[m] = column_scales[m] * x[tile.columns.first + m].im;
    }
    Complex<Line> sums;
    if (has_re) add_hankel_product(sums.re, 1, h.re, v.re, tile);
    if (has_im) add_hankel_product(sums.im, 1, h.re, v.im, tile);
    if (has_re && !real_sums_) add_hankel_product(sums.im, 1, h.im, v.re, tile);
    if (has_im && !real_sums_) add_hankel_product(sums.re, -1, h.im, v.im, tile);
    for (long n = 0; n < tile.rows.size; ++n) {
      y[tile.rows.first + n] += row_scales[n] * Complex<double>{sums.re[n], sums.im[n]};
    }
  }
  return y;
}

ComplexVector<double> FastCoupling::apply_real(const ComplexVector<double>& z) const {
  return apply_to_real(z, fraction_,
                       [this](const ComplexVector<double>& x) { return multiply_by_w(x); });
}

ComplexVector<double> FastCoupling::apply(const ComplexVector<double>& x) const {
  return apply_model(model_, x, fraction_,
                     [this](const ComplexVector<double>& z) { return multiply_by_w(z); });
}

}  // namespace cylperm
