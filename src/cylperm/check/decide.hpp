#pragma once

#include "cylperm/check/baseline/earlier_rows.hpp"

namespace cylperm {

/// Lets each mode grant its allowances and the judge decide, and fills in the report's rows,
/// studies and rules. Throws InputError if the verdict depends on how the column of a study is
/// read.
void decide_rows(CheckReport& report, std::vector<MeasuredRow> rows,
                 const std::vector<EarlierRow>& baseline, const Tolerance& tolerance,
                 const CheckOptions& options);

}  // namespace cylperm
