#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/numeric/value.hpp"
#include "verify/audit/claims.hpp"

namespace cylperm::audit {

struct Judgement {
  Verdict verdict;
  /// What holds, to stand beside what is printed.
  std::string computed;
  /// The distance of the printed values from the true ones, relative to the latter.
  double miss = 0;
  /// Whether the verdict rests on enclosures or exact arithmetic alone.
  bool proven = true;
  /// Where the claim is about one number.
  std::optional<Value> value = {};
};

/// Judges what the paper prints. It is called at a precision well beyond the settings' digits.
using Check = std::function<Judgement(const std::string& printed, const Settings&)>;
/// By the ids of their claims.
using Checks = std::map<std::string, Check>;

struct Group {
  std::string name;
  /// More digits than these would cost time and show nothing new.
  long most_digits;
  Checks checks;
};

Group constants_group();
Group series_group();
Group convergence_group();
Group tensor_group();
Group identities_group();
Group potential_group();

}  // namespace cylperm::audit
