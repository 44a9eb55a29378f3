#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/check/verdict/reference.hpp"
#include "cylperm/numeric/complex.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {

/// How far an answer may lie from the truth.
struct Allowance {
  Complex<Bound> parts;
  /// The distance in the complex plane is held to parts.re, rather than each part to its own.
  bool by_modulus = false;
};

/// Throws InputError unless the relative tolerance lies between 0 and 1.
Bound relative_bound(const Expression& relative);

/// What a file's answers are held to: a relative tolerance, or else this rule (docs/checking.md).
///
/// A value must be right to one unit in its last place, once short values are padded with zeros to
/// the length of the file's longest. None is held closer than a double's rounding, and none passes
/// without a correct digit.
///
/// Its members work at the caller's precision.
class Tolerance {
 public:
  Tolerance(const std::vector<CaseRow>& rows, std::optional<Expression> relative);

  /// The rule alone, whatever tolerance the user or a row has asked for.
  Tolerance as_written() const;

  /// For each answer of a row; empty where there is no number or no reference.
  std::vector<std::optional<Allowance>> allowances(const CaseRow& row,
                                                   const Reference& reference) const;
  std::vector<std::optional<Allowance>> allowances(const std::vector<Answer>& answers,
                                                   const Reference& reference) const;
  /// The same under this relative tolerance, or without one by the rule.
  std::vector<std::optional<Allowance>> allowances(const std::vector<Answer>& answers,
                                                   const Reference& reference,
                                                   const std::optional<Bound>& relative) const;

  const std::optional<Bound>& relative() const { return relative_bound_; }
  bool has_row_tolerances() const { return has_row_tolerances_; }
  std::optional<Bound> own_tolerance(const CaseRow& row) const;

  /// Whether the row is held to a relative tolerance, its own or the file's.
  bool is_relative(const CaseRow& row) const {
    return relative_ || (heeds_rows_ && row.relative_tolerance);
  }

  /// The last place of a value of this scale, were it as long as the file's longest; infinite if
  /// the file shows no length.
  Bound padded_unit(const std::string& name, const Bound& scale) const;

  /// What the arithmetic that produced the answer may have cost it.
  Bound arithmetic_noise(const Answer& answer, const Bound& scale) const;

  /// Reference digits that will usually do.
  long digits() const;
  /// The rule for each column, in words.
  Record rules() const;

 private:
  /// The longest values of one kind.
  struct Length {
    long digits = 0;
    /// The finest place among them, which tells fixed decimals from fixed digits.
    long place = 0;
    /// Long values that are all doubles printed in full are doubles still.
    bool all_doubles = true;

    bool exceeds_doubles() const { return digits >= 20 && !all_doubles; }
  };

  void measure(const CaseRow& row);
  const Length& length_for(const std::string& name) const;

  Allowance by_the_rule(const Answer& answer, const ReferenceValue& truth,
                        const Bound& largest) const;

  std::optional<Expression> relative_;
  std::optional<Bound> relative_bound_;
  bool heeds_rows_ = true;
  bool has_row_tolerances_ = false;
  bool has_formulas_ = false;
  std::map<Route, Length> lengths_;
  /// ε_zz can be far larger than the scale that it is written to, so it sets no length for others.
  Length axial_length_;
  /// Each column's heading, with its quantity.
  std::map<std::string, std::string> columns_;
};

}  // namespace cylperm
