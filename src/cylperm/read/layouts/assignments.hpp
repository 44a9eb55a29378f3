#pragma once

#include <span>

#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/split.hpp"

// Values that stand beside their names, as in "k_eff = 1.65" or "S2,3.15,0", and not under them.

namespace cylperm {

struct Assignment {
  long line;
  /// Ours or not, with its unit; empty for numbers that nothing names.
  std::string name;
  /// By rows: one entry, a list, or a matrix.
  std::vector<Entries> value;
  /// The word before the name, if it may change its meaning, as "shell" does that of "radius".
  std::string qualifier = {};

  bool is_single() const { return value.size() == 1 && value.front().size() == 1; }
  const std::string& text() const { return value.front().front(); }
};

struct LineOfAssignments {
  std::vector<Assignment> assignments;
  /// Whether the line has no words but their names, values and units.
  bool is_whole = true;
};

/// Those written "NAME = VALUE" or "NAME: VALUE".
LineOfAssignments assignments_in(const Line& line, const Vocabulary& vocabulary);

/// Whether the line starts with a name of ours or a label, and goes on with its value.
bool is_listed_value(const Line& line, const Vocabulary& vocabulary);

struct ScannedLines {
  std::vector<Assignment> assignments;
  std::vector<Line> comments;
  /// All that are not blank, and give no value.
  std::vector<Line> others;
  /// They name a value that cannot be read.
  std::vector<Line> unread;
};

/// Also finds "NAME VALUE", and lists and matrices that go on over lines or stand under their name.
ScannedLines scan_for_assignments(std::span<const Line> lines, const Vocabulary& vocabulary);

/// The variables of a file that Octave saved as text; empty for any other file.
std::optional<ScannedLines> scan_octave_text(std::span<const Line> lines);

}  // namespace cylperm
