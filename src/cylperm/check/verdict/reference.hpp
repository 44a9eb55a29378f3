#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/composite/sweep.hpp"
#include "cylperm/numeric/interval.hpp"
#include "cylperm/read/columns/case.hpp"

namespace cylperm {

/// A case, and the names of the values wanted of it.
struct Question {
  Case given;
  std::vector<std::string> names;
};

struct ReferenceValue {
  Value value;
  /// What its errors are relative to (docs/conventions.md).
  Bound scale;
};

struct Reference {
  /// By name. A value that does not exist, such as ε_zz of a perfect conductor, is left out.
  std::map<std::string, ReferenceValue> values;
  bool proven = true;
  std::optional<Failure> failure;
};

/// Whether the case has the inputs that a value of this name depends on.
bool can_answer(const Case& given, const std::string& name);

/// Whether the cylinders are so close, or so many, that the reference may take long. False for a
/// bad case.
bool is_narrow(const Case& given);

/// Its cell, with a lone cylinder at the input "centre" if there is one.
UnitCell placed_cell(const Case& given);

/// Whether the two are written alike, but for their point and its side.
bool differ_only_in_point(const Case& a, const Case& b);

/// The host's share of the area, at the working precision.
Interval porosity_of(const UnitCell& cell);

/// Answers each question, sharing work among them. `method` applies to the tensor's entries.
std::vector<Reference> compute_references(const std::vector<Question>& questions,
                                          const Settings& settings, const Method& method = {});

}  // namespace cylperm
