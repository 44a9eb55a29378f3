#pragma once

#include <optional>

#include "cylperm/composite/field.hpp"
#include "cylperm/read/record.hpp"

namespace cylperm {

/// One case as the user describes it, on the command line or in a row of a table. The inputs are
/// lattice, tau, or period1 and period2; fraction or radius; eps_in and eps_ex; and for a field
/// at, side, mean_field_x and mean_field_y. What is asked for and missing is an InputError.
class Case {
 public:
  explicit Case(Record inputs) : inputs_(std::move(inputs)) {}

  const Record& inputs() const { return inputs_; }
  bool has(std::string_view name) const { return find(inputs_, name) != nullptr; }
  bool has_lattice() const;

  Expression number(const std::string& name) const;
  /// An input that must be a whole number, and not negative.
  long count(const std::string& name) const;
  Lattice lattice() const;
  Geometry geometry() const;
  Composite composite() const;
  MeanField mean_field() const;
  std::optional<Side> side() const;

  /// The same with one input set, and without those that it stands in for.
  Case with(const std::string& name, std::string text) const;

 private:
  Expression number_or(const std::string& name, const char* fallback) const;

  Record inputs_;
};

/// Whether two inputs are different ways to say one thing, as fraction and radius are.
bool are_alternatives(std::string_view a, std::string_view b);

std::string_view name_of(Side side);

/// The case's inputs as 17-digit decimals, for programs that read no formulas: period1_re, …,
/// fraction_decimal, radius_decimal, eps_in_re, ….
Record decimal_copies(const Case& given);

}  // namespace cylperm
