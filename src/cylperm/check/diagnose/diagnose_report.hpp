#pragma once

#include "cylperm/check/verdict/judge.hpp"

namespace cylperm {

/// Names the usual mistakes that reproduce the rows that failed.
void diagnose_rows(CheckReport& report, const std::vector<CaseRow>& rows,
                   const Tolerance& tolerance, const Settings& settings);

/// The same for the limits of studies that converge to a wrong value.
void diagnose_limits(CheckReport& report, const std::vector<CaseRow>& rows,
                     std::vector<MeasuredRow> measured, const CheckOptions& options,
                     const Settings& settings);

}  // namespace cylperm
