#include "cylperm/search/fast_coupling.hpp"

#include <cmath>
#include <cstring>

#include "cylperm/proof/assemble.hpp"
#include "cylperm/search/wide_double.hpp"

namespace cylperm {
namespace {

using Line = FastCoupling::Line;

std::vector<WideDouble> widen_exponents(const std::vector<Interval>& intervals) {
  return {intervals.begin(), intervals.end()};
}

/// Whether some entry matters to a double. W is largest on the edge that faces its diagonal.
bool is_visible(const Tile& tile, const std::vector<WideDouble>& weights,
                const std::vector<WideDouble>& factorials) {
  const auto [near, far] =
      std::minmax({tile.rows, tile.columns}, [](Span a, Span b) { return a.first < b.first; });
  // The row nearest the diagonal is within a few bits a row of the largest.
  const long corner = near.end() - 1;
  if (weights[corner].exponent + weights[far.first].exponent +
              factorials[corner + far.first].exponent <
          -56 - 4 * near.size &&
      near.first > 4 * near.size) {
    return false;
  }
  for (long n = near.first; n < near.end(); ++n) {
    const long size =
        weights[n].exponent + weights[far.first].exponent + factorials[n + far.first].exponent;
    if (size > -56) return true;
  }
  return tile.antidiagonals().first == 0;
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
  std::vector<Tile> visible;
  for (const Span rows : spans) {
    for (const Span columns : spans) {
      if (is_visible({rows, columns}, weights, factorials)) visible.push_back({rows, columns});
    }
  }
  tiles_.reserve(visible.size());
  for (const Tile& tile : visible) {
    const auto& [rows, columns] = tile;
    ScaledTile& scaled = tiles_.emplace_back(ScaledTile{tile});
    const long slope = tile.slope();
    const long removed =
        fill_scales(scaled.row_scales, std::span(weights).subspan(rows.first, rows.size), slope) +
        fill_scales(scaled.column_scales, std::span(weights).subspan(columns.first, columns.size),
                    slope) +
        slope * (rows.first + columns.first);
    const Span span = tile.antidiagonals();
    for (long k = span.first; k < span.end(); ++k) {
      scaled.antidiagonals.re[k - span.first] = real_parts[k].times_two_to(removed - slope * k);
      scaled.antidiagonals.im[k - span.first] =
          imaginary_parts[k].times_two_to(removed - slope * k);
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
