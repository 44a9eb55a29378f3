#pragma once

#include "cylperm/check/check.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

/// A dozen real composites, with a label "difficulty" that runs from easy to extreme. They stand on
/// the lattice of `given`, or on the square one. Throws InputError if it gives anything else.
CaseTable standard_cases(const Case& given);

/// The correct digits at one difficulty. Of a study, only the finest level counts.
struct Score {
  std::string difficulty;
  long cases = 0;
  /// Of those that were measured, in rising order.
  std::vector<double> digits = {};
};

/// In the order in which the difficulties appear; empty if the rows have none.
std::vector<Score> score_card(const CheckReport& report);

/// The cases, how many were answered, and their fewest, median and most digits.
ResultRow to_row(const Score& score);

}  // namespace cylperm
