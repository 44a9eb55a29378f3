#pragma once

#include "cylperm/read/layouts/sheet.hpp"
#include "cylperm/read/text/lines.hpp"

// Values that stand beside their names, as in "k_eff = 1.65" or "S2,3.15,0", and not under them.

namespace cylperm {

/// The names of ours that the line gives a value to, as "NAME = VALUE" or "NAME: VALUE".
Record assignments_in(std::string_view line, const Vocabulary& vocabulary);

/// Gathers such lines into rows. A name that comes again starts the next row, and inputs hold until
/// they are given again.
class Listing {
 public:
  explicit Listing(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  /// False if the line is no entry.
  bool take(const Line& line);

  /// Whether the line is an entry as we write them, with "±" and an error.
  static bool is_ours(std::string_view line);

  /// Adds the rows; false if none has a result. A case without one is a row with an empty result,
  /// except in a log, where an input may be mentioned in passing.
  bool finish(std::vector<Block>& blocks, bool is_log);

 private:
  Record entries_in(std::string_view line) const;
  bool has_result(const Record& record) const;
  void end_row();

  const Vocabulary& vocabulary_;
  /// After a header such as "name,re,im", the entries beside a name are its parts.
  bool has_parts_ = false;
  Record earlier_inputs_;
  Record row_;
  long first_line_ = 0;
  std::string first_result_;
  std::vector<Block> blocks_;
};

}  // namespace cylperm
