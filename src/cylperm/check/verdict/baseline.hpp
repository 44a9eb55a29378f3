#pragma once

#include "cylperm/check/check.hpp"
#include "cylperm/check/verdict/tolerance.hpp"

namespace cylperm {

/// The values of an earlier check, for "no worse than last time".
class Baseline {
 public:
  /// Throws InputError unless this is the JSON of a check.
  explicit Baseline(std::string_view json);

  /// Fails each row whose error has more than doubled, and warns of rows that are new or gone. This
  /// takes the place of the rule for values as written, but not of a relative tolerance.
  /// Throws InputError if no row matches.
  void hold(CheckReport& report, const std::vector<CaseRow>& rows,
            const Tolerance& tolerance) const;

 private:
  struct EarlierRow {
    Record description;
    /// The values as they were written, by heading.
    Record given;
  };

  /// By key_of their description, with their number among those alike.
  std::map<std::pair<std::string, long>, EarlierRow> rows_;
};

}  // namespace cylperm
