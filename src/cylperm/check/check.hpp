#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/composite/sweep.hpp"
#include "cylperm/read/case_table.hpp"

namespace cylperm {

struct CheckOptions {
  /// Relative to each value's scale. By default a value is held to the way it is written.
  std::optional<Expression> relative_tolerance = {};
  /// A shell command that reads the cases and prints the answers, in place of the table's own.
  std::optional<std::string> program = {};
  std::chrono::milliseconds time_limit = std::chrono::minutes(10);
};

struct ValueCheck {
  std::string name;
  /// As the user wrote it.
  std::string given;
  Value reference;
  bool passed = false;
  /// Correct digits, counted against the value's scale.
  double digits = 0;
};

struct RowCheck {
  long line;
  Record inputs;
  Record extras;
  std::vector<ValueCheck> values = {};
  bool passed = false;
  /// Those of its worst value.
  double digits = 0;
  /// Why it failed, where that is not a matter of digits: a NaN, a crash, a missing row.
  std::string cause = {};
  /// The usual mistakes that reproduce all its values.
  std::vector<std::string> diagnoses = {};
  std::optional<Failure> no_reference = {};
};

struct CheckReport {
  std::vector<RowCheck> rows;
  /// What each column was held to, in words.
  Record rules;
  /// Of the references.
  long digits;
  bool proven;
  std::vector<std::string> notes;

  long failures() const;
  /// The failed row with the fewest digits, or else any row with the fewest.
  const RowCheck& worst() const;
};

/// Holds a user's answers against references of at least settings.digits, and diagnoses the rows
/// that fail. Throws InputError if there is nothing to compare, or an input is missing.
CheckReport check(CaseTable table, const CheckOptions& options = {}, const Settings& settings = {});

}  // namespace cylperm
