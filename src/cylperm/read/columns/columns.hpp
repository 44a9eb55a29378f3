#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cylperm/numeric/text.hpp"

namespace cylperm {

/// What a column of a user's table holds.
struct Column {
  enum class Role { input, result };
  enum class Part { whole, re, im };

  /// As the command line spells it: "eps_in", "S4", "Ex".
  std::string name;
  Role role;
  Part part;

  bool is_length() const {
    return is_one_of(name, {"radius", "diameter", "period1", "period2", "at"});
  }
  bool is_numeric() const {
    return !is_one_of(name, {"lattice", "side", "series", "sums", "cylinders"});
  }
};

/// How a result stands to the true value: it is that value, or a bound on it.
enum class Relation { equal, lower, upper };

/// What follows the result's name in a heading.
inline std::string_view suffix_of(Relation relation) {
  return relation == Relation::lower ? "_lower" : relation == Relation::upper ? "_upper" : "";
}

/// Reads our own names, in headings such as "eps_xx", "Eps_xx Re" and "Im(ε_xx)".
/// Empty for a column of the user's own.
std::optional<Column> recognise_column(std::string_view heading);

/// The ways to read a heading as a part of a number, each with the rest of it squeezed. "re" must
/// be a word of its own beside a short name, so that "ref" is not the real part of f.
std::vector<std::pair<Column::Part, std::string>> parts_named_in(std::string_view heading);

/// The k of a name such as "S4", given its stem "S"; empty for any other name.
std::optional<long> index_in(std::string_view name, std::string_view stem);

}  // namespace cylperm
