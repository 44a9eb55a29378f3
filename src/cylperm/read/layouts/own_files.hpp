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

}  // namespace cylperm
