#include "cylperm/check/program_answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/system/subprocess.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {
namespace {

/// Only inputs that we have read and understood: the user's own columns might hold the answers.
std::string cases_as_csv(const std::vector<CaseRow>& rows) {
  std::vector<Record> records;
  for (const CaseRow& row : rows) {
    const Case given = row.given.has("eps_in") && !row.given.has("eps_ex")
                           ? row.given.with("eps_ex", "1")
                           : row.given;
    Record& record = records.emplace_back(given.inputs());
    record.push_back({"case", std::to_string(records.size())});
    append(record,
           with_context(fmt::format("line {}", row.line), [&] { return decimal_copies(given); }));
  }
  return to_plain_csv(std::move(records));
}

/// Rows are matched by a column "case" if the program prints one, and otherwise by their order.
void match_answers(std::vector<CaseRow>& rows, std::vector<CaseRow> printed) {
  if (std::ranges::all_of(printed, [](const CaseRow& row) { return row.answers.empty(); })) {
    throw InputError("it has no rows, or no column of results such as eps_xx");
  }
  for (std::size_t position = 0; position < printed.size(); ++position) {
    const std::string* label = find(printed[position].extras, "case");
    // NumPy and Octave write 3 as 3.000e+00.
    const auto number = label == nullptr ? static_cast<double>(position + 1) : read_double(*label);
    if (!(number >= 1 && number <= static_cast<double>(rows.size())) ||
        number != std::floor(number)) {
      throw InputError(fmt::format("line {} answers case {:g}, but the cases run from 1 to {}",
                                   printed[position].line, number, rows.size()));
    }
    std::vector<Answer>& answers = rows[static_cast<std::size_t>(number) - 1].answers;
    if (!answers.empty()) {
      throw InputError(
          fmt::format("line {} answers case {:g} again", printed[position].line, number));
    }
    answers = std::move(printed[position].answers);
  }
}

}  // namespace

std::vector<std::string> fill_in_answers(CaseTable& table, const std::string& command,
                                         std::chrono::milliseconds time_limit) {
  std::vector<CaseRow>& rows = table.rows;
  for (CaseRow& row : rows) row.answers.clear();
  const ProgramRun run = run_program(command, cases_as_csv(rows), time_limit);
  const std::optional<Failure> unreadable = failure_of([&] {
    CaseTable printed = read_answers(run.output);
    for (const std::string& note : printed.notes) {
      table.notes.push_back("the program's output: " + note);
    }
    match_answers(rows, std::move(printed.rows));
  });

  std::vector<std::string> faults;
  for (const CaseRow& row : rows) {
    if (run.failure) {
      faults.push_back(*run.failure);
    } else if (unreadable) {
      faults.push_back("the program's output cannot be used: " + unreadable->message);
    } else {
      faults.emplace_back(row.answers.empty() ? "the program printed no row for this case" : "");
    }
  }
  return faults;
}

}  // namespace cylperm
