#pragma once

#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/layouts/text_table.hpp"
#include "cylperm/read/reading.hpp"

namespace cylperm {

/// The columns that hold one number: a whole one, or one or both of its parts.
struct Source {
  Meaning meaning;
  std::size_t index;
  /// With a real part at `index`, the imaginary part's column.
  std::optional<std::size_t> imaginary_index = {};
};

/// A column that is carried along as the user's own.
struct Label {
  std::string name;
  std::size_t index;
  /// Whether its numbers need no warning: the user has claimed it, or it only counts the rows.
  bool accounted_for;
  /// What the heading would mean, had the file not said that more firmly in another way.
  std::optional<Meaning> overruled = {};
};

/// Every column of a table is in one source, or is one label.
struct ColumnPlan {
  std::vector<Source> sources;
  std::vector<Label> labels;
  std::vector<ColumnReading> readings;
  std::vector<std::string> warnings;
  /// The table gives cylinders and results under our own names, so that another property is another
  /// subject.
  bool is_about_permittivity = false;
};

/// Throws InputError if two columns claim one meaning equally.
ColumnPlan plan_columns(const TextTable& table, const ReadOptions& options,
                        const Vocabulary& vocabulary);

/// Whether most of the entries that are filled hold a number.
bool holds_numbers(const TextTable& table, std::size_t column);

/// Whether the record gives this input, or another that stands in for it.
bool gives(const Record& record, std::string_view name);

}  // namespace cylperm
