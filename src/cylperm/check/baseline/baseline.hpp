#pragma once

#include "cylperm/check/baseline/earlier_rows.hpp"

namespace cylperm {

/// Grants each result twice the error that it had before, and returns warnings of what is new, gone
/// or changed. Throws InputError if no row has a cell of the baseline's.
std::vector<std::string> grant_by_baseline(std::vector<MeasuredRow>& rows,
                                           const std::vector<EarlierRow>& earlier,
                                           const CheckOptions& options);

}  // namespace cylperm
