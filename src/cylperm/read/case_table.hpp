#pragma once

#include "cylperm/read/columns/case.hpp"
#include "cylperm/read/columns/columns.hpp"
#include "cylperm/read/columns/derived_inputs.hpp"
#include "cylperm/read/columns/gradient.hpp"
#include "cylperm/read/read_options.hpp"
#include "cylperm/read/reading.hpp"

namespace cylperm {

/// One of the user's own results.
struct Answer {
  std::string name;
  /// Part::whole unless the file has a column for only one part.
  Column::Part part;
  /// Empty where the entry holds no finite number; `text` is then what it does hold.
  std::optional<Expression> number;
  std::string text;
  Relation relation = Relation::equal;
  /// If it is one value of a gradient, the number of cylinders that the gradient covers.
  std::optional<long> cylinders = {};

  /// As in "eps_xx_lower".
  std::string heading() const { return name + std::string(suffix_of(relation)); }
};

/// Gives the values of a gradient, which are in its order, the names of their own cylinders.
std::vector<Answer> numbered(std::vector<Answer> values, const Gradient& gradient);

struct CaseRow {
  long line;
  Case given;
  std::vector<Answer> answers;
  /// The user's own columns, untouched.
  Record extras;
  /// Why the row cannot be read, with its line and column; empty if it can.
  std::string fault = {};
  /// From its column rtol.
  std::optional<Expression> relative_tolerance = {};
  /// Its inputs under the user's own headings, where those are not our names.
  Record aliases = {};
  /// What a program printed for the case beside its answers, such as a count of unknowns.
  Record printed = {};
  /// In a program's output, which lacks the inputs that it would change. A file's row has them
  /// changed already.
  std::optional<HostDivision> host_division = {};
};

struct CaseTable {
  std::vector<CaseRow> rows;
  /// Warnings: what was not understood, or was overruled.
  std::vector<std::string> notes;
  Reading reading = {};
};

/// As Reading::length, for the rows' lists of cylinders. If they differ, it is a unit that nothing
/// converts to.
NamedEntry length_of_lists(const CaseTable& table);

/// Reads a user's table (docs/formats.md). A bad entry is the fault of its row alone; an InputError
/// means that the file as a whole cannot be read.
CaseTable read_table(std::string_view bytes, const ReadOptions& options = {});

/// The same for a file, whose name is put in front of any message.
CaseTable read_table_file(const std::string& path, const ReadOptions& options = {});

/// As read_table, but a bad entry throws InputError too. `defaults` supplies the inputs that a row
/// lacks.
CaseTable read_cases(std::string_view bytes, const Record& defaults = {});

/// The same for a file, whose name is put in front of any message.
CaseTable read_case_file(const std::string& path, const Record& defaults = {});

/// Only for released programs, and defined in src/released: read_cases for what a solver printed.
CaseTable read_answers(std::string_view bytes);

}  // namespace cylperm
