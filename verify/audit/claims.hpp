#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cylperm::audit {

enum class Verdict { confirmed, last_digit, erratum };
std::string_view name_of(Verdict verdict);

/// A statement of the paper, as the claims file holds it (docs/formats.md).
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
};

struct Finding {
  std::string key;
  std::string title;
  std::string explanation;
};

struct ClaimsFile {
  std::string paper;
  std::vector<Finding> findings;
  std::vector<Claim> claims;
};

/// Throws InputError, with the line, for a file that is not a claims file.
ClaimsFile read_claims(const std::string& path);

}  // namespace cylperm::audit
