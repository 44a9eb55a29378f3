#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/columns/vocabulary.hpp"

// Cases as Python hands them over: all text.

namespace cylperm::python {

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

struct GivenCases {
  /// The inputs of each case.
  std::vector<NamedTexts> inputs;
  /// The text of a table of cylinders that all of them share, in place of a file.
  std::optional<std::string> cylinders;
  CylinderColumns cylinder_columns;

  /// Throws InputError.
  std::vector<Case> read() const;
};

Record to_record(const NamedTexts& texts);

GivenCases given_cases(std::vector<NamedTexts> inputs, std::optional<std::string> cylinders,
                       const NamedTexts& renamed, std::vector<std::string> labels,
                       std::vector<std::string> headings, bool beside_table);

ReadOptions read_options(const NamedTexts& renamed, std::vector<std::string> labels,
                         std::vector<std::string> headings, const NamedTexts& wide);

/// What the heading of a table says by itself, which decides how Python writes the entries under
/// it.
std::optional<Meaning> column_of(const std::string& heading, const NamedTexts& renamed,
                                 bool of_cylinders);

/// Whether a case may have an input of this name.
bool is_input(const std::string& name);

}  // namespace cylperm::python
