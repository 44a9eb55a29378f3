#pragma once

#include "cylperm/check/field/point_sets.hpp"

namespace cylperm {

/// The fields among a table's rows, through the steps of a check.
class Fields {
 public:
  /// Throws as point_sets does.
  Fields(const std::vector<CaseRow>& rows, const CheckOptions& options);

  /// If u is compared up to a constant.
  void remove_offsets(std::vector<FineReference>& references) const;

  /// The rows of the report. Under a norm, each field is one of them.
  std::vector<MeasuredRow> to_judge(std::vector<MeasuredRow>& measured) const;
  /// For each of those, the first of the table's rows that it stands for.
  const std::vector<std::size_t>& origins() const { return origins_; }

  /// Says where the errors sit, and diagnoses the fields that fail.
  void explain(CheckReport& report, const std::vector<MeasuredRow>& measured,
               const Settings& settings) const;

 private:
  const std::vector<CaseRow>& rows_;
  const CheckOptions& options_;
  std::vector<PointSet> sets_;
  std::vector<std::size_t> origins_;
};

}  // namespace cylperm
