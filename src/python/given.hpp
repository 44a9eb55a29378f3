#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cylperm/read/columns/case.hpp"

// Cases as Python hands them over: all text.

namespace cylperm::python {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

struct GivenCases {
  /// The inputs of each case.
  std::vector<NamedTexts> inputs;
  /// The text of a table of cylinders that all of them share, in place of a file.
  std::optional<std::string> cylinders;

  /// Throws InputError.
  std::vector<Case> read() const;
};

Record to_record(const NamedTexts& texts);

/// Whether a case may have an input of this name.
bool is_input(const std::string& name);

}  // namespace cylperm::python
