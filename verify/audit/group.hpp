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

/// What a verdict rests on.
enum class Basis {
  /// Enclosures or exact arithmetic settle the case that the claim names. An identity is settled
  /// only to the digits shown.
  proof,
  /// The claim is about a limit or a whole range, and was tried at a few places.
  samples
};

struct Judgement {
  Verdict verdict;
  /// What holds, to stand beside what is printed.
  std::string computed;
  /// The distance of the printed values from the true ones, relative to the latter.
  double miss = 0;
  Basis basis = Basis::proof;
  /// Where the claim is about one number.
  std::optional<Value> value = {};
};

inline Judgement sampled(Judgement judgement) {
  judgement.basis = Basis::samples;
  return judgement;
}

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
