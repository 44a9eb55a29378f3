#include "cylperm/check/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cylperm/check/diagnose/diagnose.hpp"
#include "cylperm/check/report/advice.hpp"
#include "cylperm/check/run/each_case.hpp"
#include "cylperm/check/run/program_answers.hpp"
#include "cylperm/check/study/study.hpp"
#include "cylperm/check/verdict/baseline.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/check/verdict/fine_references.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/parallel.hpp"

namespace cylperm {
namespace {

/// Names the input that one of the row's numbers needs and lacks.
void require_inputs(const CaseRow& row) {
  for (const Answer& answer : row.answers) {
    if (!answer.number || can_answer(row.given, answer.name)) continue;
    with_context(fmt::format("line {}: {} cannot be checked", row.line, answer.name), [&] {
      row.given.unit_cell();
      if (!row.given.has("at")) {
        throw InputError("at is missing: give the point as x+iy, or in at_re and at_im");
      }
    });
  }
}

/// A row that cannot be checked is at fault alone, unless none can be.
void mark_unusable_rows(std::vector<CaseRow>& rows) {
  for (CaseRow& row : rows) {
    const std::optional<Failure> failure = failure_of([&] {
      if (row.relative_tolerance) {
        with_context(fmt::format("line {}", row.line),
                     [&] { return relative_bound(*row.relative_tolerance); });
      }
      require_inputs(row);
    });
    if (failure && row.fault.empty()) row.fault = failure->message;
  }
  if (std::ranges::none_of(rows, &std::string::empty, &CaseRow::fault)) {
    throw InputError(rows.front().fault);
  }
}

void require_answers(const CaseTable& table) {
  if (std::ranges::any_of(table.rows, [](const CaseRow& row) {
        return !row.answers.empty() || !row.fault.empty();
      })) {
    return;
  }
  throw InputError(
      fmt::format("nothing to compare: there is no column of results, such as eps_xx, S2 or Ex{}; "
                  "name one with "
                  "--column THEIRS=eps_xx, or a program with --run or --each",
                  table.reading.columns.empty() ? "" : ", among " + table.reading.headings()));
}

/// Bad options are refused before a program runs.
void validate(const CheckOptions& options) {
  if (options.relative_tolerance) relative_bound(*options.relative_tolerance);
  if (options.program && options.each) throw InputError("give --run or --each, not both");
  if (!options.prints.empty() && !options.each) throw InputError("--prints needs --each");
  if (options.study && !options.study->levels.empty() && !options.program && !options.each) {
    throw InputError("levels need a program to run at them: give --each or --run");
  }
}

ProgramOutcome gather_answers(CaseTable& table, const CheckOptions& options,
                              const Settings& settings) {
  if (options.program) return run_on_all_cases(table, options);
  if (options.each) return run_on_each_case(table, options, settings);
  require_answers(table);
  return {std::vector<std::string>(table.rows.size()), {}};
}

RowCheck compare(const CaseRow& row, const FineReference& fine, const Tolerance& tolerance,
                 const std::string& program_fault) {
  const PrecisionScope scope(bits_to_compare(fine.digits));
  RowCheck check = compare_row(row, fine.reference, tolerance);
  const auto most = static_cast<double>(fine.digits);
  check.digits = std::min(check.digits, most);
  for (ValueCheck& value : check.values) value.digits = std::min(value.digits, most);
  if (!program_fault.empty() && !check.no_reference) {
    check.cause.clear();
    add_cause(check, program_fault);
  }
  return check;
}

void add_diagnoses(CheckReport& report, const std::vector<CaseRow>& rows,
                   const Tolerance& tolerance, const Settings& settings) {
  std::vector<Suspicion> suspicions;
  for (const RowCheck& row : report.rows) {
    // An input that is refused may be the mistake itself, as a diameter under "radius" is.
    const bool refused = row.no_reference && row.no_reference->bad_input;
    const bool misses =
        row.cause.empty() && std::ranges::any_of(row.values, [](const ValueCheck& value) {
          return !value.passed && value.relation == Relation::equal;
        });
    suspicions.push_back(refused || misses ? Suspicion::wrong
                         : row.passed      ? Suspicion::right
                                           : Suspicion::unknown);
  }
  Diagnoses found = diagnose_file(rows, suspicions, tolerance, tolerance.as_written(), settings);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    report.rows[index].diagnoses = std::move(found.of_rows[index]);
  }
  if (!found.note.empty()) report.notes.push_back(found.note);
}

}  // namespace

bool RowCheck::is_measured() const {
  return std::ranges::any_of(values,
                             [](const ValueCheck& value) { return value.miss.has_value(); });
}

long CheckReport::failures() const { return std::ranges::count(rows, false, &RowCheck::passed); }

const RowCheck& CheckReport::worst() const {
  return *std::ranges::min_element(
      rows, {}, [](const RowCheck& row) { return std::pair(row.passed, row.digits); });
}

CheckReport check(CaseTable table, const CheckOptions& options, const Settings& settings) {
  if (table.rows.empty()) throw InputError("nothing to compare: there are no rows");
  validate(options);
  std::optional<Baseline> baseline;
  if (options.baseline) {
    baseline = with_context("the baseline", [&] { return Baseline(*options.baseline); });
  }
  if (options.study) add_levels(table, *options.study);

  ProgramOutcome program = gather_answers(table, options, settings);
  std::vector<CaseRow>& rows = table.rows;
  mark_unusable_rows(rows);
  const Tolerance tolerance(rows, options.relative_tolerance);
  const std::vector<FineReference> references = fine_references(rows, tolerance, options, settings);

  CheckReport report{parallel_map(std::ssize(rows), settings.threads,
                                  [&](long index) {
                                    return compare(rows[index], references[index], tolerance,
                                                   program.faults[index]);
                                  }),
                     tolerance.rules(),
                     0,
                     true,
                     std::move(table.notes),
                     std::move(table.reading),
                     std::move(program.reading),
                     options.strict};
  for (const auto& [reference, digits] : references) {
    if (digits > 0) report.digits = report.digits == 0 ? digits : std::min(report.digits, digits);
    report.proven = report.proven && reference.proven;
  }

  if (options.study) add_studies(report, rows, tolerance, *options.study, settings);
  if (baseline) baseline->hold(report, rows, tolerance);
  if (!options.study) add_diagnoses(report, rows, tolerance, settings);
  add_advice(report, !options.relative_tolerance && !options.study && !baseline);
  return report;
}

}  // namespace cylperm
