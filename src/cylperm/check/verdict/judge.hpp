#pragma once

#include "cylperm/check/check.hpp"
#include "cylperm/check/verdict/tolerance.hpp"

// Every verdict is made here. A row is measured against its reference; each mode of a check then
// grants allowances to its results, and the judge holds each result to all that it was granted.

namespace cylperm {

struct Grant {
  /// Empty where the mode finds that no error would be small enough.
  std::optional<Allowance> allowance;
  /// What to report if it is exceeded, beyond the value itself.
  std::string breach = {};

  static Grant within(const Bound& distance) { return {Allowance{{distance, {}}, true}}; }
  static Grant unlimited() { return within(Bound::infinity()); }
};

/// A result that is a number, and has a reference.
struct MeasuredResult {
  /// Its position among the row's values.
  std::size_t value;
  Column::Part part;
  /// How far it certainly lies from the truth: in each part, and in the complex plane.
  Complex<Bound> parts;
  Bound distance;
  /// For a bound: how far it certainly lies on the wrong side.
  Bound overshoot;
  Bound scale;
  /// It is held to this if no mode grants it anything.
  Allowance as_written;
  std::vector<Grant> grants = {};
  /// A study has it at a finer level too.
  bool coarse = false;
};

struct MeasuredRow {
  /// All but the verdicts.
  RowCheck check;
  std::vector<MeasuredResult> results = {};
  /// From its column rtol.
  std::optional<Bound> own_tolerance = {};

  const ValueCheck& value_of(const MeasuredResult& result) const {
    return check.values[result.value];
  }
};

/// Grants each result the row's own relative tolerance, or else this one unless it is coarse.
void grant_relative(MeasuredRow& row, const std::optional<Bound>& relative);

/// Fails the row, for a reason that is not a matter of digits.
void add_cause(RowCheck& check, const std::string& cause);

RowCheck judge(MeasuredRow row);

}  // namespace cylperm
