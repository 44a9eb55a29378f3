#pragma once

#include "cylperm/read/columns/vocabulary.hpp"

namespace cylperm {

/// Recognises, by its headings, a table that we wrote. Its columns can have meanings that would be
/// rash to assume in a user's file.
class OwnFile {
 public:
  explicit OwnFile(const std::vector<std::string>& headings);

  /// Empty where the heading means what it does in any file.
  std::optional<Meaning> meaning_of(const std::string& heading) const;

  /// Whether the column describes the run, as an error bound does, and is no input or result.
  bool is_bookkeeping(const std::string& heading) const;

 private:
  bool truncations_;
  bool series_terms_;
  bool figures_;
  bool ours_;
};

/// What our own text ends with, as in "30 digits, proven."
bool is_accuracy_line(std::string_view line);

/// A value as we list it, with "±" and its error.
bool is_own_value(std::string_view line);

}  // namespace cylperm
