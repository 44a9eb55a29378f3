#pragma once

#include "verify/audit/group.hpp"

namespace cylperm::audit {

struct Ruling {
  std::string group;
  Claim claim;
  Judgement judgement;
  /// That of its finding; empty if it is confirmed.
  std::optional<Kind> kind;

  /// The word that a reader is shown: "confirmed", "error", "misprint", "caveat".
  std::string_view label() const;

  /// Whether the verdict, and the size of an error, are those that the claims file records.
  bool as_expected() const;
};

struct Audit {
  std::string paper;
  /// Those of the rulings that are not confirmed, the gravest kind first.
  std::vector<Finding> findings;
  std::vector<Ruling> rulings;
  long digits;

  long count(Verdict verdict) const;
  long surprises() const;
  bool proven() const;
  std::vector<Ruling> rulings_on(const Finding& finding) const;
};

std::vector<Group> all_groups();

/// Judges the file's claims in these groups, or in all if none is named.
Audit run_audit(const ClaimsFile& file, const std::vector<std::string>& groups,
                const Settings& settings);

}  // namespace cylperm::audit
