#include "cylperm/search/fast_cell.hpp"

#include <array>

#include "cylperm/numeric/parallel.hpp"
#include "cylperm/numeric/scalar.hpp"

namespace cylperm {
namespace {

constexpr long cell_tile_size = 64;
constexpr long visible_bits = 58;

/// One side of a tile: where it stands in the vector, and its scales.
struct TileSide {
  Span span;
  const double* scales;
};

CYLPERM_FOR_EACH_VECTOR_WIDTH
void add_product(ComplexVector<double>& y, TileSide to, TileSide from, const double* h,
                 long antidiagonals, const ComplexVector<double>& z) {
  std::array<double, cell_tile_size> re{};
  std::array<double, cell_tile_size> im{};
  const double* h_im = h + antidiagonals;
  for (long m = 0; m < from.span.size; ++m) {
    const Complex<double> v = from.scales[m] * z[from.span.first + m];
    const long rows = std::min(to.span.size, antidiagonals - m);
    for (long n = 0; n < rows; ++n) {
      re[n] += h[n + m] * v.re - h_im[n + m] * v.im;
      im[n] += h[n + m] * v.im + h_im[n + m] * v.re;
    }
  }
  for (long n = 0; n < to.span.size; ++n) {
    y[to.span.first + n] += to.scales[n] * Complex<double>{re[n], im[n]};
  }
}

}  // namespace

FastCell::FastCell(const CellCoupling& coupling, int threads) {
  const std::vector<WideDouble> weights(coupling.weights().begin(), coupling.weights().end());
  tiles_ = parallel_map(std::ssize(coupling.runs()), threads, [&](long j) {
    std::vector<ScaledTile> tiles;
    for (long k = 0; k <= j; ++k) add_tiles(tiles, coupling, weights, j, k);
    return tiles;
  });
  for (const OrderRun& run : coupling.runs()) {
    dipoles_.emplace_back(run.first, to_double(Interval(sqrt(coupling.fraction()) * run.share)));
  }
}

void FastCell::add_tiles(std::vector<ScaledTile>& tiles, const CellCoupling& coupling,
                         const std::vector<WideDouble>& weights, long j, long k) {
  const FixedPointVector& h = coupling.antidiagonals(j, k);
  const long length = PairBounds(coupling.layout(), j, k).power_for(visible_bits, h.size() + 1) - 1;
  const OrderRun& row_run = coupling.runs()[j];
  const OrderRun& column_run = coupling.runs()[k];
  std::vector<Complex<WideDouble>> entries;
  for (long p = 0; p < length; ++p) {
    const Box entry = h.box(p);
    entries.push_back({WideDouble(entry.re), WideDouble(entry.im)});
  }
  const auto is_visible = [&](Span rows, Span columns) {
    for (long n = rows.first; n < rows.end(); n += 4) {
      for (long m = columns.first; m < columns.end() && n + m < length; m += 4) {
        if (weights[row_run.first + n].exponent + weights[column_run.first + m].exponent +
                h.size_exponent({n + m, 6}, 0) >
            -visible_bits - 8) {
          return true;
        }
      }
    }
    return false;
  };

  for (const Span rows : split_evenly(std::min(row_run.count, length), cell_tile_size)) {
    for (const Span columns : split_evenly(std::min(column_run.count, length), cell_tile_size)) {
      if (!is_visible(rows, columns)) continue;
      const long first = rows.first + columns.first;
      const long count = std::min(rows.size + columns.size - 1, length - first);
      const long slope = bit_length(first + count / 2 + 1) +
                         coupling.layout().separation(j, k).nearness.exponent() - 1;
      ScaledTile tile{{row_run.first + rows.first, rows.size},
                      {column_run.first + columns.first, columns.size},
                      count,
                      j != k,
                      std::vector<double>(rows.size + columns.size + 2 * count)};
      const std::span numbers(tile.numbers);
      const long removed =
          fill_scales(numbers, std::span(weights).subspan(tile.rows.first, rows.size), slope) +
          fill_scales(numbers.subspan(rows.size),
                      std::span(weights).subspan(tile.columns.first, columns.size), slope);
      for (long n = 1 - rows.first % 2; n < rows.size; n += 2) numbers[n] = -numbers[n];
      for (long p = 0; p < count; ++p) {
        numbers[rows.size + columns.size + p] =
            entries[first + p].re.times_two_to(removed - slope * p);
        numbers[rows.size + columns.size + count + p] =
            entries[first + p].im.times_two_to(removed - slope * p);
      }
      tiles.push_back(std::move(tile));
    }
  }
}

ComplexVector<double> FastCell::apply_real(const ComplexVector<double>& z) const {
  ComplexVector<double> y(z.size());
  for (const std::vector<ScaledTile>& row : tiles_) {
    for (const ScaledTile& tile : row) {
      const TileSide rows{tile.rows, tile.numbers.data()};
      const TileSide columns{tile.columns, rows.scales + tile.rows.size};
      const double* h = columns.scales + tile.columns.size;
      add_product(y, rows, columns, h, tile.antidiagonals, z);
      if (tile.has_transpose) add_product(y, columns, rows, h, tile.antidiagonals, z);
    }
  }
  for (Complex<double>& entry : y) entry.im = -entry.im;
  Complex<double> mean;
  for (const auto& [harmonic, share] : dipoles_) mean += share * z[harmonic];
  for (const auto& [harmonic, share] : dipoles_) y[harmonic] += share * mean;
  return y;
}

}  // namespace cylperm
