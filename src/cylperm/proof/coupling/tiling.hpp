#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace cylperm {

/// Consecutive indices.
struct Span {
  long first;
  long size;

  long end() const { return first + size; }
};

/// A block of a Hankel matrix.
struct Tile {
  Span rows;
  Span columns;

  /// The values of n + m.
  Span antidiagonals() const { return {rows.first + columns.first, rows.size + columns.size - 1}; }
  /// (2k+1)! grows by about 2^slope from one antidiagonal of this tile to the next.
  long slope() const {
    const long middle = 2 * antidiagonals().first + antidiagonals().size + 1;
    return std::ilogb(std::sqrt(2.0) * static_cast<double>(middle * middle));
  }
};

/// Cuts 0 … count - 1 into the fewest spans of at most `longest`, all about equally long.
inline std::vector<Span> split_evenly(long count, long longest) {
  const long pieces = (count + longest - 1) / longest;
  const long size = (count + pieces - 1) / pieces;
  std::vector<Span> spans;
  for (long first = 0; first < count; first += size) {
    spans.push_back({first, std::min(size, count - first)});
  }
  return spans;
}

}  // namespace cylperm
