#include "cylperm/proof/hankel.hpp"

#include "cylperm/proof/convolution.hpp"

namespace cylperm {
namespace {

long tilted_maximum(const std::vector<long>& exponents, Span span, long slope) {
  long largest = Bound::zero_exponent;
  for (long index = span.first; index < span.end(); ++index) {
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

/// One product: row n is kept as an integer multiple of 2^-finest[n].
class TiledProduct {
 public:
  TiledProduct(const FixedPointVector& h, const FixedPointVector& v, std::vector<long> finest)
      : h_(h),
        v_(v),
        finest_(std::move(finest)),
        rows_(finest_.size()),
        worst_error_(finest_.size(), Bound::zero_exponent) {}

  // H_(n+m) v_m = 2^(sn) · (2^(-s(n+m)) H_(n+m)) · (2^(sm) v_m) for any slope s.
  void add(const Tile& tile) {
    const long slope = best_slope(tile);
    const Bits bits = std::max(bits_needed(tile, slope), Bits{0});
    const long h_size = h_.size_exponent(tile.antidiagonals(), -slope);
    const long v_size = v_.size_exponent(tile.columns, slope);

    if (bits > 0) {
      accumulate(tile.rows, slope, h_size + v_size - 2 * bits,
                 exact_hankel_product(h_.quantise(tile.antidiagonals(), -slope, h_size - bits),
                                      v_.quantise(tile.columns, slope, v_size - bits), bits));
    }
    for (long n = tile.rows.first; n < tile.rows.end(); ++n) {
      long error = h_size + v_size - bits + slope * n;
      if (bits > 0) error = std::max(error, spread_exponent(h_, v_, n, tile.columns));
      worst_error_[n] = std::max(worst_error_[n], error + terms_exponent(tile));
    }
  }

  ComplexVector<Interval> result(long tiles_in_a_row) const {
    ComplexVector<Interval> y;
    y.reserve(rows_.size());
    for (long n = 0; n < std::ssize(rows_); ++n) {
      // Each tile errs once in its product and once in adding to the row.
      const bool exact = worst_error_[n] < Bound::zero_exponent / 2;
      const Bound error(exact ? 0 : 2 * static_cast<double>(tiles_in_a_row), worst_error_[n]);
      y.push_back({widened(enclose(rows_[n].re, -finest_[n]), error),
                   widened(enclose(rows_[n].im, -finest_[n]), error)});
    }
    return y;
  }

 private:
  /// Each column brings two real products to a part of a row, and each product four errors.
  static long terms_exponent(const Tile& tile) { return 3 + bit_length(tile.columns.size); }

  Bits bits_needed(const Tile& tile, long slope) const {
    return h_.size_exponent(tile.antidiagonals(), -slope) + v_.size_exponent(tile.columns, slope) +
           terms_exponent(tile) + tilted_maximum(finest_, tile.rows, slope);
  }

  /// bits_needed is convex in the slope. Any slope is correct; the best is fastest.
  long best_slope(const Tile& tile) const {
    long slope = tile.slope();
    Bits fewest = bits_needed(tile, slope);
    for (const long step : {-1, 1}) {
      while (fewest > 0) {
        const Bits bits = bits_needed(tile, slope + step);
        if (bits >= fewest) break;
        fewest = bits;
        slope += step;
      }
    }
    return slope;
  }

  void accumulate(Span rows, long slope, long unit, ComplexVector<Integer> sums) {
    for (long n = rows.first; n < rows.end(); ++n) {
      Complex<Integer>& sum = sums[n - rows.first];
      for (Integer* part : {&sum.re, &sum.im}) {
        shift_into(*part, *part, unit + slope * n + finest_[n]);
      }
      rows_[n] += sum;
      worst_error_[n] = std::max(worst_error_[n], -finest_[n]);
    }
  }

  const FixedPointVector& h_;
  const FixedPointVector& v_;
  std::vector<long> finest_;
  ComplexVector<Integer> rows_;
  std::vector<long> worst_error_;
};

/// Larger tiles multiply faster per entry, and are fewer to inspect, but spend about a bit a row on
/// the range of H.
long tile_size(Bits precision, long rows) {
  return std::max({precision / 10, 32L, static_cast<long>(std::sqrt(rows))});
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

long FixedPointVector::size_exponent(Span span, long slope) const {
  return tilted_maximum(sizes_, span, slope);
}

// Entry by entry: the largest width and the largest size of a tile can lie far apart.
long spread_exponent(const FixedPointVector& h, const FixedPointVector& v, long n, Span columns) {
  long largest = Bound::zero_exponent;
  for (long m = columns.first; m < columns.end(); ++m) {
    largest =
        std::max(largest, std::max(h.widths_[n + m] + v.sizes_[m], h.sizes_[n + m] + v.widths_[m]));
  }
  return largest;
}

ComplexVector<Integer> FixedPointVector::quantise(Span span, long slope, long unit) const {
  ComplexVector<Integer> points(span.size);
  for (long index = span.first; index < span.end(); ++index) {
    Complex<Integer>& point = points[index - span.first];
    shift_into(point.re, mantissas_[index].re, exponents_[index].re + slope * index - unit);
    shift_into(point.im, mantissas_[index].im, exponents_[index].im + slope * index - unit);
  }
  return points;
}

ComplexVector<Interval> HankelMatrix::multiply(const ComplexVector<Interval>& v,
                                               const std::vector<long>& tolerance) const {
  const std::vector<Span> spans =
      split_evenly(std::ssize(v), tile_size(working_bits<Interval>(), std::ssize(v)));
  std::vector<long> finest;
  finest.reserve(tolerance.size());
  for (const long allowed : tolerance) {
    finest.push_back(bit_length(std::ssize(spans)) + 1 - allowed);
  }

  const FixedPointVector vector(v);
  TiledProduct product(entries_, vector, std::move(finest));
  for (const Span rows : spans) {
    for (const Span columns : spans) product.add({rows, columns});
  }
  return product.result(std::ssize(spans));
}

}  // namespace cylperm
