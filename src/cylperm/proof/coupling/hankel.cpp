#include "cylperm/proof/coupling/hankel.hpp"

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/convolution.hpp"

namespace cylperm {
namespace {

/// Each column brings two real products to a part of a row, and each product four errors.
long terms_exponent(const Tile& tile) { return 3 + bit_length(tile.columns.size); }

/// Larger tiles multiply faster per entry, and are fewer to inspect, but spend about a bit a row on
/// the range of H.
long tile_size(Bits precision, long rows) {
  return std::max({precision / 8, 32L, static_cast<long>(std::sqrt(rows) / 2)});
}

}  // namespace

// H_(n+m) v_m = 2^(sn) · (2^(-s(n+m)) H_(n+m)) · (2^(sm) v_m) for any slope s.
struct HankelSum::Product {
  const FixedPointVector& h;
  const FixedPointVector& v;
  Signs signs;
  const std::vector<long>& finest;

  Bits bits_needed(const Tile& tile, long slope) const {
    return h.size_exponent(tile.antidiagonals(), -slope) + v.size_exponent(tile.columns, slope) +
           terms_exponent(tile) + tilted_maximum(finest, tile.rows, slope);
  }

  /// How fast h grows across the tile, judged by neighbours since symmetry makes some entries zero.
  long growth(const Tile& tile) const {
    const long first = tile.antidiagonals().first;
    const long steps = std::min(tile.antidiagonals().end(), h.size()) - first - 3;
    if (steps <= 0) return 0;
    const long rise = h.size_exponent({first + steps, 3}, 0) - h.size_exponent({first, 3}, 0);
    return std::abs(rise) > -Bound::zero_exponent / 2 ? tile.slope() : (rise + steps / 2) / steps;
  }

  /// bits_needed is convex in the slope. Any slope is correct; the best is fastest.
  long best_slope(const Tile& tile) const {
    long slope = growth(tile);
    Bits fewest = bits_needed(tile, slope);
    for (const long step : {-1, 1}) {
      for (long taken = 0; fewest > 0 && taken < 64; ++taken) {
        const Bits bits = bits_needed(tile, slope + step);
        if (bits >= fewest) break;
        fewest = bits;
        slope += step;
      }
    }
    return slope;
  }
};

HankelSum::HankelSum(const std::vector<long>& tolerance, long blocks)
    : tile_size_(tile_size(working_bits<Interval>(), std::ssize(tolerance))),
      rows_(tolerance.size()),
      worst_error_(tolerance.size(), Bound::zero_exponent) {
  const long tiles = blocks * ((std::ssize(tolerance) + tile_size_ - 1) / tile_size_);
  finest_.reserve(tolerance.size());
  for (const long allowed : tolerance) finest_.push_back(bit_length(tiles) + 1 - allowed);
}

void HankelSum::add(const FixedPointVector& h, const FixedPointVector& v, Signs signs) {
  const std::vector<Span> columns = split_evenly(std::min(v.size(), h.size()), tile_size_);
  tiles_ += std::ssize(columns);
  for (const Span rows : split_evenly(std::min(std::ssize(rows_), h.size()), tile_size_)) {
    checkpoint();
    for (const Span span : columns) {
      if (rows.first + span.first < h.size()) add_tile({h, v, signs, finest_}, {rows, span});
    }
  }
}

void HankelSum::add_tile(const Product& product, const Tile& tile) {
  const FixedPointVector& h = product.h;
  const FixedPointVector& v = product.v;
  const long slope = product.best_slope(tile);
  const long h_size = h.size_exponent(tile.antidiagonals(), -slope);
  const long v_size = v.size_exponent(tile.columns, slope);
  const Bits bits = std::max(
      h_size + v_size + terms_exponent(tile) + tilted_maximum(finest_, tile.rows, slope), Bits{0});
  const long unit = h_size + v_size - 2 * bits;
  if (bits > 0 && ShortHankelRow::can_hold(tile.columns.size, bits)) {
    h.quantise(short_h_, bits, tile.antidiagonals(), -slope, h_size - bits, product.signs);
    v.quantise(short_v_, bits, tile.columns, slope, v_size - bits);
    for (long n = tile.rows.first; n < tile.rows.end(); ++n) {
      const ShortHankelRow row(short_h_, short_v_, n - tile.rows.first);
      accumulate(n, unit + slope * n, {row.part(0), row.part(1)});
    }
  } else if (bits > 0) {
    const ComplexVector<Integer> sums =
        exact_hankel_product(h.quantise(tile.antidiagonals(), -slope, h_size - bits, product.signs),
                             v.quantise(tile.columns, slope, v_size - bits), bits);
    for (long n = tile.rows.first; n < tile.rows.end(); ++n) {
      const Complex<Integer>& sum = sums[n - tile.rows.first];
      accumulate(n, unit + slope * n, {raw(sum.re), raw(sum.im)});
    }
  }

  // Usually no width reaches the last bit that is kept.
  const bool widths_matter =
      bits > 0 && (h.width_exponent(tile.antidiagonals(), -slope) > h_size - bits ||
                   v.width_exponent(tile.columns, slope) > v_size - bits);
  for (long n = tile.rows.first; n < tile.rows.end(); ++n) {
    long error = h_size + v_size - bits + slope * n;
    if (widths_matter) error = std::max(error, spread_exponent(h, v, n, tile.columns));
    worst_error_[n] = std::max(worst_error_[n], error + terms_exponent(tile));
  }
}

void HankelSum::accumulate(long n, long unit, Complex<mpz_srcptr> sum) {
  for (const auto& [row, part] : {std::pair{&rows_[n].re, sum.re}, {&rows_[n].im, sum.im}}) {
    if (mpz_sgn(part) == 0) continue;
    shift_into(term_, part, unit + finest_[n]);
    mpz_add(raw(*row), raw(*row), raw(term_));
  }
  worst_error_[n] = std::max(worst_error_[n], -finest_[n]);
}

ComplexVector<Interval> HankelSum::result() const {
  ComplexVector<Interval> y;
  y.reserve(rows_.size());
  for (long n = 0; n < std::ssize(rows_); ++n) {
    // Each tile errs once in its product and once in adding to the row.
    const bool exact = worst_error_[n] < Bound::zero_exponent / 2;
    const Bound error(exact ? 0 : 2 * static_cast<double>(tiles_), worst_error_[n]);
    y.push_back({widened(enclose(rows_[n].re, -finest_[n]), error),
                 widened(enclose(rows_[n].im, -finest_[n]), error)});
  }
  return y;
}

}  // namespace cylperm
