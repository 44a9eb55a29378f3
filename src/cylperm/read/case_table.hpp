#pragma once

#include "cylperm/read/case.hpp"
#include "cylperm/read/columns.hpp"

namespace cylperm {

/// One of the user's own results.
struct Answer {
  std::string name;
  /// Part::whole unless the file has a column for only one part.
  Column::Part part;
  /// Empty where the cell holds no finite number; `text` is then what it does hold.
  std::optional<Expression> number;
  std::string text;
};

struct CaseRow {
  long line;
  Case given;
  std::vector<Answer> answers;
  /// The user's own columns, untouched.
  Record extras;
};

struct CaseTable {
  std::vector<CaseRow> rows;
  /// What was passed over or overruled.
  std::vector<std::string> notes;
};

/// Reads a user's table (docs/formats.md). `defaults` supplies the inputs that a row lacks.
/// Throws InputError with the line, the column and the cause.
CaseTable read_cases(std::string_view bytes, const Record& defaults = {});

/// The same for a file, whose name is put in front of any message.
CaseTable read_case_file(const std::string& path, const Record& defaults = {});

/// The same, with the input columns left unread: what a program printed for cases that we gave it.
CaseTable read_answers(std::string_view bytes);

}  // namespace cylperm
