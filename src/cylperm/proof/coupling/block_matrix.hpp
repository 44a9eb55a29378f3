#pragma once

#include <memory>
#include <vector>

#include "cylperm/proof/coupling/hankel.hpp"

namespace cylperm {

/// For each row, the power of two that rounding may add to a product.
using RowTolerances = std::vector<long>;

/// A matrix whose rows and columns come in runs. Each pair of runs has any number of blocks
/// diagonal × Hankel × diagonal, and the diagonals belong to the runs.
class BlockMatrix {
 public:
  using Diagonal = std::shared_ptr<const std::vector<Interval>>;

  /// The runs of the rows, or of the columns.
  class Axis {
   public:
    void add_run(Diagonal diagonal);

    long runs() const { return std::ssize(diagonals_); }
    long size() const { return starts_.back(); }
    Span span(long run) const { return {starts_[run], starts_[run + 1] - starts_[run]}; }
    const std::vector<Interval>& diagonal(long run) const { return *diagonals_[run]; }
    long run_of(long index) const;

   private:
    std::vector<Diagonal> diagonals_;
    std::vector<long> starts_{0};
  };

  struct Block {
    long column_run;
    std::shared_ptr<const FixedPointVector> antidiagonals;
    Signs signs = Signs::plain;
  };

  BlockMatrix() = default;
  BlockMatrix(Axis rows, Axis columns)
      : rows_(std::move(rows)), columns_(std::move(columns)), blocks_(rows_.runs()) {}

  void add(long row_run, Block block) { blocks_[row_run].push_back(std::move(block)); }

  const Axis& rows() const { return rows_; }
  const Axis& columns() const { return columns_; }
  const std::vector<Block>& blocks_of(long row_run) const { return blocks_[row_run]; }

  ComplexVector<Interval> multiply(const ComplexVector<Interval>& z,
                                   const RowTolerances& tolerance) const;
  Box entry(long row, long column) const;

 private:
  Axis rows_;
  Axis columns_;
  std::vector<std::vector<Block>> blocks_;
};

}  // namespace cylperm
