#pragma once

#include <string>
#include <vector>

namespace cylperm {

/// A JSON value that keeps its numbers' digits as written, and its line.
struct JsonNode {
  enum class Kind { scalar, array, object };

  Kind kind = Kind::scalar;
  /// The name under which its parent holds it.
  std::string key;
  /// Of a scalar; empty for null.
  std::string text;
  long line = 1;
  std::vector<JsonNode> children;
};

/// Null if the object has none under that key.
const JsonNode* find_member(const JsonNode& object, std::string_view key);

/// A title such as "[draft] results" does not.
bool looks_like_json(std::string_view text);

/// The top-level values of a JSON or JSON Lines text. Python's NaN and Infinity are read too.
/// Throws InputError with the line of a syntax error.
std::vector<JsonNode> parse_json(std::string_view text);

}  // namespace cylperm
