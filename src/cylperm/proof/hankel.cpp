#include "cylperm/proof/hankel.hpp"

#include "cylperm/numeric/checkpoint.hpp"
#include "cylperm/numeric/convolution.hpp"

namespace cylperm {
namespace {

long tilted_maximum(const std::vector<long>& exponents, Span span, long slope) {
  long largest = Bound::zero_exponent;
  for (long index = span.first; index < std::min(span.end(), std::ssize(exponents)); ++index) {
    largest = std::max(largest, exponents[index] + slope * index);
  }
  return largest;
}

/// target = source · 2^shift, rounded toward zero.
void shift_into(Integer& target, const Integer& source, long shift) {
  if (shift >= 0 && source != 0) {
    mpz_mul_2exp(raw(target), raw(source), shift);
  } else {
    mpz_tdiv_q_2exp(raw(target), raw(source), std::abs(shift));
  }
}

/// Writes an exact point of x as mantissa · 2^result. Zero is preferred, as it costs nothing.
long exact_point(const Interval& x, Integer& mantissa) {
  return contains_zero(x) ? 0 : mpfr_get_z_2exp(raw(mantissa), lower_end(x));
}

/// Each column brings two real products to a part of a row, and each product four errors.
long terms_exponent(const Tile& tile) { return 3 + bit_length(tile.columns.size); }

/// Larger tiles multiply faster per entry, and are fewer to inspect, but spend about a bit a row on
/// the range of H.
long tile_size(Bits precision, long rows) {
  return std::max({precision / 8, 32L, static_cast<long>(std::sqrt(rows) / 2)});
}

}  // namespace

FixedPointVector::FixedPointVector(const ComplexVector<Interval>& boxes)
    : mantissas_(boxes.size()) {
  for (std::size_t index = 0; index < boxes.size(); ++index) {
    const Box& box = boxes[index];
    const Bound size = std::max(magnitude(box.re), magnitude(box.im));
    if (!magnitude(box).is_finite()) throw std::domain_error("a Hankel operand is not finite");
    exponents_.push_back(
        {exact_point(box.re, mantissas_[index].re), exact_point(box.im, mantissas_[index].im)});
    sizes_.push_back(size.exponent());
    widths_.push_back(std::max(width(box.re), width(box.im)).exponent());
  }
}

Box FixedPointVector::box(long index) const {
  if (index >= size()) return {};
  const Box point{enclose(mantissas_[index].re, exponents_[index].re),
                  enclose(mantissas_[index].im, exponents_[index].im)};
  return widths_[index] == Bound::zero_exponent
             ? point
             : widened(point, Bound::power_of_two(widths_[index]));
}

long FixedPointVector::size_exponent(Span span, long slope) const {
  return tilted_maximum(sizes_, span, slope);
}

long FixedPointVector::width_exponent(Span span, long slope) const {
  return tilted_maximum(widths_, span, slope);
}

// Entry by entry: the largest width and the largest size of a tile can lie far apart.
long spread_exponent(const FixedPointVector& h, const FixedPointVector& v, long n, Span columns) {
  long largest = Bound::zero_exponent;
  for (long m = columns.first; m < std::min(columns.end(), h.size() - n); ++m) {
    largest =
        std::max(largest, std::max(h.widths_[n + m] + v.sizes_[m], h.sizes_[n + m] + v.widths_[m]));
  }
  return largest;
}

ComplexVector<Integer> FixedPointVector::quantise(Span span, long slope, long unit) const {
  ComplexVector<Integer> points(span.size);
  for (long index = span.first; index < std::min(span.end(), size()); ++index) {
    Complex<Integer>& point = points[index - span.first];
    shift_into(point.re, mantissas_[index].re, exponents_[index].re + slope * index - unit);
    shift_into(point.im, mantissas_[index].im, exponents_[index].im + slope * index - unit);
  }
  return points;
}

// H_(n+m) v_m = 2^(sn) · (2^(-s(n+m)) H_(n+m)) · (2^(sm) v_m) for any slope s.
struct HankelSum::Product {
  const FixedPointVector& h;
  const FixedPointVector& v;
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

void HankelSum::add(const FixedPointVector& h, const FixedPointVector& v) {
  const std::vector<Span> columns = split_evenly(std::min(v.size(), h.size()), tile_size_);
  tiles_ += std::ssize(columns);
  for (const Span rows : split_evenly(std::min(std::ssize(rows_), h.size()), tile_size_)) {
    checkpoint();
    for (const Span span : columns) {
      if (rows.first + span.first < h.size()) add_tile({h, v, finest_}, {rows, span});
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
  if (bits > 0) {
    accumulate(tile.rows, slope, h_size + v_size - 2 * bits,
               exact_hankel_product(h.quantise(tile.antidiagonals(), -slope, h_size - bits),
                                    v.quantise(tile.columns, slope, v_size - bits), bits));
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

void HankelSum::accumulate(Span rows, long slope, long unit, ComplexVector<Integer> sums) {
  for (long n = rows.first; n < rows.end(); ++n) {
    Complex<Integer>& sum = sums[n - rows.first];
    for (Integer* part : {&sum.re, &sum.im}) {
      shift_into(*part, *part, unit + slope * n + finest_[n]);
    }
    rows_[n] += sum;
    worst_error_[n] = std::max(worst_error_[n], -finest_[n]);
  }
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

ComplexVector<Interval> HankelMatrix::multiply(const ComplexVector<Interval>& v,
                                               const std::vector<long>& tolerance) const {
  HankelSum sum(tolerance, 1);
  sum.add(entries_, FixedPointVector(v));
  return sum.result();
}

}  // namespace cylperm
