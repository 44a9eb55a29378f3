#include "cylperm/check/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cylperm/check/compare.hpp"
#include "cylperm/check/diagnose.hpp"
#include "cylperm/check/program_answers.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// A diagnosis costs dozens of references.
constexpr std::size_t most_diagnosed_rows = 200;

void require_inputs(const CaseRow& row) {
  for (const Answer& answer : row.answers) {
    if (!answer.number || can_answer(row.given, answer.name)) continue;
    with_context(fmt::format("line {}: {} cannot be checked", row.line, answer.name), [&] {
      row.given.composite();  // Names the input that it lacks.
      if (!row.given.has("at")) {
        throw InputError("at is missing: give the point as x+iy, or in at_re and at_im");
      }
    });
  }
}

void require_answers(const std::vector<CaseRow>& rows) {
  if (std::ranges::any_of(rows, [](const CaseRow& row) { return !row.answers.empty(); })) return;
  throw InputError(
      "nothing to compare: there is no column of results, such as eps_xx, S2 or Ex; add one, or "
      "name a program with --run");
}

Bits bits_to_compare(long digits) { return bits_for_digits(digits + 10); }

/// Raises settings.digits until the references are finer than every allowance.
std::vector<Reference> fine_references(const std::vector<CaseRow>& rows, const Tolerance& tolerance,
                                       Settings& settings) {
  std::vector<Question> questions;
  questions.reserve(rows.size());
  for (const CaseRow& row : rows) questions.push_back(question_of(row));
  while (true) {
    std::vector<Reference> references = compute_references(questions, settings);
    const PrecisionScope scope(64);
    const long lacking =
        std::ranges::max(parallel_map(std::ssize(rows), settings.threads, [&](long index) {
          return digits_lacking(rows[index], references[index], tolerance);
        }));
    if (lacking == 0) return references;
    settings.digits += lacking + 1;
  }
}

void add_diagnoses(CheckReport& report, const std::vector<CaseRow>& rows,
                   const Tolerance& tolerance, const Settings& settings) {
  std::vector<CaseRow> suspects;
  std::vector<RowCheck*> checks;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    RowCheck& row = report.rows[index];
    // An input that is refused may be the mistake itself, as a diameter under "radius" is.
    const bool wrong =
        row.no_reference ? row.no_reference->bad_input : !row.passed && row.cause.empty();
    if (!wrong) continue;
    if (suspects.size() == most_diagnosed_rows) {
      report.notes.push_back(
          fmt::format("only the first {} rows that failed were diagnosed", most_diagnosed_rows));
      break;
    }
    suspects.push_back(rows[index]);
    checks.push_back(&row);
  }
  auto diagnoses = diagnose(suspects, tolerance, settings);
  for (std::size_t index = 0; index < checks.size(); ++index) {
    checks[index]->diagnoses = std::move(diagnoses[index]);
  }
}

/// Where the way the values are written may not be what the user means them to be held to.
void advise_on_tolerance(CheckReport& report) {
  const auto advise = [&](auto applies, std::string_view advice) {
    const auto row = std::ranges::find_if(report.rows, applies);
    if (row != report.rows.end()) {
      report.notes.push_back(fmt::format("line {} {}", row->line, advice));
    }
  };
  advise([](const RowCheck& row) { return row.passed && row.digits < 2; },
         "passes with under 2 correct digits, as it is written so short; consider --rtol");
  advise(
      [](const RowCheck& row) {
        return !row.passed && row.digits >= 12 && row.digits < 19 && row.diagnoses.empty();
      },
      "fails with over 12 correct digits; for doubles written long, give --rtol 1e-12");
}

}  // namespace

long CheckReport::failures() const { return std::ranges::count(rows, false, &RowCheck::passed); }

const RowCheck& CheckReport::worst() const {
  return *std::ranges::min_element(
      rows, {}, [](const RowCheck& row) { return std::pair(row.passed, row.digits); });
}

CheckReport check(CaseTable table, const CheckOptions& options, const Settings& settings) {
  std::vector<CaseRow>& rows = table.rows;
  if (rows.empty()) throw InputError("nothing to compare: there are no rows");
  // A bad tolerance is refused before the program runs.
  if (options.relative_tolerance) relative_bound(*options.relative_tolerance);

  std::vector<std::string> program_faults(rows.size());
  if (options.program) {
    program_faults = fill_in_answers(table, *options.program, options.time_limit);
  } else {
    require_answers(rows);
  }
  std::ranges::for_each(rows, require_inputs);

  const Tolerance tolerance(rows, options.relative_tolerance);
  Settings fine = settings.with_digits(std::max(settings.digits, tolerance.digits()));
  const std::vector<Reference> references = fine_references(rows, tolerance, fine);

  const PrecisionScope scope(bits_to_compare(fine.digits));
  CheckReport report{parallel_map(std::ssize(rows), fine.threads,
                                  [&](long index) {
                                    return compare_row(rows[index], references[index], tolerance);
                                  }),
                     tolerance.rules(), fine.digits,
                     std::ranges::all_of(references, &Reference::proven), std::move(table.notes)};
  for (std::size_t index = 0; index < rows.size(); ++index) {
    RowCheck& row = report.rows[index];
    row.digits = std::min(row.digits, static_cast<double>(fine.digits));
    for (ValueCheck& value : row.values) {
      value.digits = std::min(value.digits, static_cast<double>(fine.digits));
    }
    if (program_faults[index].empty()) continue;
    row.passed = false;
    row.cause = program_faults[index];
  }
  add_diagnoses(report, rows, tolerance, fine);
  if (!options.relative_tolerance) advise_on_tolerance(report);
  return report;
}

}  // namespace cylperm
