#pragma once

#include <string>
#include <vector>

#include "cylperm/check/verdict/tolerance.hpp"

// A cause is stated only if it fits far better than the truth does, to the digits written, and
// across the file. One that falls short of this is named with "possibly", or not at all.

namespace cylperm {

/// A row that is right is evidence too: a mistake must leave it so.
enum class Correctness { wrong, right, unknown };

struct Diagnoses {
  /// For each row, the usual mistakes that reproduce all its answers.
  std::vector<std::vector<std::string>> of_rows;
  /// Says so if some rows were left out.
  std::string note = {};
};

/// `in_force` is what the rows were judged by, and `written` how closely they are known.
Diagnoses diagnose_file(const std::vector<CaseRow>& rows, const std::vector<Correctness>& verdicts,
                        const Tolerance& in_force, const Tolerance& written,
                        const Settings& settings);

/// The same for rows that are all wrong.
std::vector<std::vector<std::string>> diagnose(const std::vector<CaseRow>& rows,
                                               const Tolerance& tolerance,
                                               const Settings& settings);

}  // namespace cylperm
