#pragma once

#include <array>
#include <memory>
#include <vector>

#include "cylperm/proof/coupling/block_matrix.hpp"

namespace cylperm {

/// A BlockMatrix in doubles: fast, and trusted with nothing. Tiles that a double cannot see are
/// left out, and the others keep the form diagonal × Hankel × diagonal, so that they stay in the
/// cache.
class FastBlocks {
 public:
  /// Each run keeps only so many of its rows and columns, where those are given.
  FastBlocks(const BlockMatrix& matrix, int threads, const std::vector<long>& row_counts = {},
             const std::vector<long>& column_counts = {});

  ComplexVector<double> multiply(const ComplexVector<double>& z) const;

  struct ScaledTile {
    /// Within their runs.
    Tile tile;
    long antidiagonals;
    bool is_real;
    /// The scales of the rows and of the columns, then the real and any imaginary parts of H, each
    /// followed by zeros.
    std::vector<double> numbers;
  };

 private:
  struct PlacedBlock {
    long first_row;
    long first_column;
    std::shared_ptr<const std::vector<ScaledTile>> tiles;
  };

  long rows_;
  std::vector<PlacedBlock> blocks_;
};

}  // namespace cylperm
