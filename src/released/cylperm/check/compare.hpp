#pragma once

#include <algorithm>

#include "cylperm/check/verdict/compare.hpp"

namespace cylperm {

/// Passes the values that are merely off. What is no number, and a bound that does not hold, still
/// fail.
inline void excuse_digits(RowCheck& row) {
  for (ValueCheck& value : row.values) {
    value.passed = value.passed || (value.miss && value.relation == Relation::equal);
  }
  row.passed = row.cause.empty() && std::ranges::all_of(row.values, &ValueCheck::passed);
}

}  // namespace cylperm
