#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cylperm::audit {

enum class Verdict { confirmed, last_digit, erratum };
std::string_view name_of(Verdict verdict);

/// What is wrong with a statement, the gravest first. A file of release 1.0 does not say.
enum class Kind { method, misprint, unclassified, caveat };

std::string_view name_of(Kind kind);

/// One test of a statement, as the claims file holds it (docs/formats.md).
struct Claim {
  std::string id;
  /// The place in the paper.
  std::string where;
  std::string says;
  std::string printed;
  Verdict expected;
  /// For a claim that is not confirmed: how far off it is. This pins its printed value too.
  std::optional<double> miss;
  /// The key of the finding that explains it; empty if there is none.
  std::string finding;
  /// Claims that test one statement share this.
  std::string statement = {};
  /// It tests a formula of ours, and nothing that the paper says.
  bool ours = false;
};

struct Finding {
  std::string key;
  std::string title;
  std::string explanation;
  Kind kind = Kind::unclassified;
};

struct ClaimsFile {
  std::string paper;
  std::vector<Finding> findings;
  std::vector<Claim> claims;
};

/// Throws InputError, with the line, for a file that is not a claims file.
ClaimsFile read_claims(const std::string& path);

}  // namespace cylperm::audit
