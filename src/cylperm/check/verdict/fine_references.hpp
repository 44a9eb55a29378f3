#pragma once

#include "cylperm/check/check.hpp"
#include "cylperm/check/verdict/tolerance.hpp"

namespace cylperm {

struct FineReference {
  Reference reference;
  /// 0 if there is none.
  long digits = 0;
};

/// A reference for each row, with the digits that its verdict needs and at least settings.digits.
/// Where it is cheap, it also has enough to measure the row's error. Narrow gaps are taken last,
/// one at a time, and each within options.reference_time_limit.
std::vector<FineReference> fine_references(const std::vector<CaseRow>& rows,
                                           const Tolerance& tolerance, const CheckOptions& options,
                                           const Settings& settings);

}  // namespace cylperm
