#include "cylperm/proof/coupling/block_matrix.hpp"

#include <algorithm>
#include <span>

#include "cylperm/numeric/interval_products.hpp"

namespace cylperm {

void BlockMatrix::Axis::add_run(Diagonal diagonal) {
  starts_.push_back(size() + std::ssize(*diagonal));
  diagonals_.push_back(std::move(diagonal));
}

long BlockMatrix::Axis::run_of(long index) const {
  return std::ranges::upper_bound(starts_, index) - starts_.begin() - 1;
}

ComplexVector<Interval> BlockMatrix::multiply(const ComplexVector<Interval>& z,
                                              const RowTolerances& tolerance) const {
  std::vector<FixedPointVector> operands(columns_.runs());
  Box scaled;
  for (long k = 0; k < columns_.runs(); ++k) {
    const auto part = std::span(z).subspan(columns_.span(k).first, columns_.span(k).size);
    if (std::ranges::all_of(part, [](const Box& entry) { return exactly_zero(entry); })) continue;
    operands[k].reserve(std::ssize(part));
    for (std::size_t m = 0; m < part.size(); ++m) {
      set_product(scaled.re, part[m].re, columns_.diagonal(k)[m]);
      set_product(scaled.im, part[m].im, columns_.diagonal(k)[m]);
      operands[k].push_back(scaled);
    }
  }

  Multiplier multiplier;
  ComplexVector<Interval> y;
  y.reserve(rows_.size());
  for (long j = 0; j < rows_.runs(); ++j) {
    if (blocks_[j].empty()) {
      y.resize(rows_.span(j).end());
      continue;
    }
    RowTolerances unscaled;
    for (const Interval& factor : rows_.diagonal(j)) {
      unscaled.push_back(tolerance[y.size() + unscaled.size()] - magnitude(factor).exponent());
    }
    HankelSum sum(unscaled, std::ssize(blocks_[j]));
    for (const Block& block : blocks_[j]) {
      const FixedPointVector& operand = operands[block.column_run];
      if (operand.size() > 0) sum.add(*block.antidiagonals, operand, block.signs);
    }
    const Interval* factor = rows_.diagonal(j).data();
    for (Box& entry : sum.result()) {
      multiplier.scale(entry, *factor++);
      y.push_back(std::move(entry));
    }
  }
  return y;
}

Box BlockMatrix::entry(long row, long column) const {
  const long j = rows_.run_of(row);
  const long k = columns_.run_of(column);
  const long n = row - rows_.span(j).first;
  const long m = column - columns_.span(k).first;
  Box sum;
  for (const Block& block : blocks_[j]) {
    if (block.column_run != k) continue;
    const Box term = block.antidiagonals->box(n + m);
    sum += block.signs == Signs::alternating && (n + m) % 2 != 0 ? -term : term;
  }
  return Interval(rows_.diagonal(j)[n] * columns_.diagonal(k)[m]) * sum;
}

}  // namespace cylperm
