#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/check/reference.hpp"
#include "cylperm/numeric/complex.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/read/written_number.hpp"

namespace cylperm {

/// How far an answer may lie from the truth.
struct Allowance {
  Complex<Bound> parts;
  /// The distance in the complex plane is held to parts.re, rather than each part to its own.
  bool by_modulus = false;
};

/// Throws InputError unless the relative tolerance lies between 0 and 1.
Bound relative_bound(const Expression& relative);

/// What a file's answers are held to: a relative tolerance, or the precision that they are written
/// with (docs/checking.md). Its members work at the caller's precision.
class Tolerance {
 public:
  Tolerance(const std::vector<CaseRow>& rows, std::optional<Expression> relative);

  /// For each answer of a row; empty where there is no number or no reference.
  std::vector<std::optional<Allowance>> allowances(const std::vector<Answer>& answers,
                                                   const Reference& reference) const;
  /// Reference digits that will usually do.
  long digits() const;
  /// The rule for each column, in words.
  Record rules() const;

 private:
  struct ColumnStyle {
    long most_digits = 0;
    /// The finest place written; empty if the column holds only formulas and bare zeros.
    std::optional<long> finest_place;
  };

  Bound unit_of(const std::optional<WrittenDecimal>& part, const ColumnStyle& column,
                const Bound& scale) const;
  Allowance as_written(const Answer& answer, const Bound& scale) const;

  std::optional<Expression> relative_;
  Bound relative_bound_;
  std::map<std::string, ColumnStyle> columns_;
  long most_digits_ = 0;
  /// The same without ε_zz, which can be far larger than the scale that it is written to.
  long scale_digits_ = 0;
};

}  // namespace cylperm
