#pragma once

#include "cylperm/check/verdict/fine_references.hpp"
#include "cylperm/check/verdict/judge.hpp"

namespace cylperm {

/// The points at which one case was solved, at one level.
struct PointSet {
  /// Positions among the rows.
  std::vector<std::size_t> rows;
  /// From the column "weight"; all 1 without it.
  std::vector<double> weights;
  /// The inputs, and the labels, that its rows share.
  Record inputs;
  Record labels;
};

/// Of the rows that have a point. Throws InputError for a weight that is no number or negative, and
/// if an option that is about fields finds none.
std::vector<PointSet> point_sets(const std::vector<CaseRow>& rows, const CheckOptions& options);

/// Adds the mean difference in u to each of the set's references.
void remove_offset(const PointSet& set, const std::vector<CaseRow>& rows,
                   std::vector<FineReference>& references);

/// A large offset must not pass for correct digits: as written, u is allowed a tenth of its range.
void require_digit_of_range(const PointSet& set, std::vector<MeasuredRow>& rows);

/// The set as one row. Its results are RMS errors over RMS values, with Ex and Ey as one vector E.
/// Under `up_to_constant`, the RMS value of u is taken about its mean.
MeasuredRow pool(const PointSet& set, const std::vector<MeasuredRow>& rows, bool up_to_constant);

}  // namespace cylperm
