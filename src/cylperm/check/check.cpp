#include "cylperm/check/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/check/baseline/baseline.hpp"
#include "cylperm/check/diagnose/diagnose_report.hpp"
#include "cylperm/check/report/advice.hpp"
#include "cylperm/check/run/each_case.hpp"
#include "cylperm/check/run/program_answers.hpp"
#include "cylperm/check/study/refinement.hpp"
#include "cylperm/check/study/study.hpp"
#include "cylperm/check/study/study_groups.hpp"
#include "cylperm/check/user_options.hpp"
#include "cylperm/check/verdict/compare.hpp"
#include "cylperm/check/verdict/fine_references.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/evaluate.hpp"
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
                  "name one with {}{}",
                  table.reading.columns.empty() ? "" : ", among " + table.reading.headings(),
                  option::of_table.column.with("THEIRS=eps_xx"),
                  option::levels.is_offered() ? ", or a program with --run or --each" : ""));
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

/// A column rtol that fills every row would leave the option without effect, so beside that option
/// it is the solver's own.
void settle_row_tolerances(CaseTable& table, const CheckOptions& options) {
  if (!options.relative_tolerance) return;
  const PrecisionScope scope(128);
  const Bound asked = relative_bound(*options.relative_tolerance);
  const std::string advice =
      "if it is your solver's own, give " + option::of_table.label.with("rtol");
  if (std::ranges::all_of(table.rows,
                          [](const CaseRow& row) { return row.relative_tolerance.has_value(); })) {
    for (CaseRow& row : table.rows) row.relative_tolerance.reset();
    table.notes.push_back(fmt::format("{} overrules the column rtol, which fills every row; {}",
                                      option::rtol.name(), advice));
  }
  const auto looser = std::ranges::find_if(table.rows, [&](const CaseRow& row) {
    return row.relative_tolerance && asked < magnitude(enclose(*row.relative_tolerance));
  });
  if (looser != table.rows.end()) {
    table.notes.push_back(fmt::format("in line {} the column rtol loosens {}; {}", looser->line,
                                      option::rtol.name(), advice));
  }
}

void require_key(const CaseTable& table, const CheckOptions& options) {
  for (const std::string& name : options.key) {
    const bool found = std::ranges::any_of(table.rows, [&](const CaseRow& row) {
      return std::ranges::any_of(
          std::array{&row.extras, &row.aliases, &row.given.inputs()}, [&](const Record* entries) {
            return std::ranges::any_of(
                *entries, [&](const NamedEntry& entry) { return is_in_key({name}, entry.name); });
          });
    });
    if (!found)
      throw InputError(
          fmt::format("{} names {}, which no row has", option::key.name(), excerpt(name)));
  }
}

MeasuredRow measure(const CaseRow& row, const FineReference& fine, const Tolerance& tolerance,
                    const std::string& program_fault) {
  const PrecisionScope scope(bits_to_compare(fine.digits));
  MeasuredRow measured = measure_row(row, fine.reference, tolerance);
  for (ValueCheck& value : measured.check.values) {
    value.digits = std::min(value.digits, static_cast<double>(fine.digits));
  }
  if (!program_fault.empty() && !measured.check.no_reference) measured.check.cause = program_fault;
  return measured;
}

/// Lets each mode grant its allowances, and the judge decide.
CheckReport decide(CheckReport report, std::vector<MeasuredRow> rows, std::vector<Study> studies,
                   const std::vector<EarlierRow>& baseline, const Tolerance& tolerance,
                   const CheckOptions& options) {
  report.studies = std::move(studies);
  for (Study& study : report.studies) grant_by_study(study, rows, options);
  for (MeasuredRow& row : rows) grant_relative(row, tolerance.relative());
  if (options.baseline) {
    std::ranges::move(grant_by_baseline(rows, baseline, options), std::back_inserter(report.notes));
  }
  for (MeasuredRow& row : rows) report.rows.push_back(judge(std::move(row)));
  conclude_studies(report);
  return report;
}

/// Where the column that refines can be read in two ways, both must give the same verdicts.
CheckReport decide_studies(const CheckReport& blank, const std::vector<MeasuredRow>& rows,
                           const std::vector<EarlierRow>& baseline, const Tolerance& tolerance,
                           const CheckOptions& options) {
  std::vector<CheckReport> reports;
  for (auto& studies : group_into_studies(rows, options.study.value(), options.key)) {
    reports.push_back(decide(blank, rows, std::move(studies), baseline, tolerance, options));
  }
  const auto holds = [](const Study& study) { return study.fault.empty(); };
  const std::vector<Study>& first = reports.front().studies;
  const std::vector<Study>& second = reports.back().studies;
  if (!std::ranges::equal(first, second, {}, holds, holds)) {
    throw InputError(fmt::format("{} may be {} or {}, and the verdict depends on it; give {} or {}",
                                 excerpt(first[0].column), describe(first[0].measure),
                                 describe(second[0].measure),
                                 option::refinement.with(name_of(first[0].measure)),
                                 option::refinement.with(name_of(second[0].measure))));
  }
  return std::move(reports.front());
}

/// What each column was held to, in words.
Record rules_in_force(const Tolerance& tolerance, const CheckOptions& options) {
  std::vector<std::string> modes;
  if (options.study && options.study->least_order) {
    modes.push_back(fmt::format("an order of at least {:g}", *options.study->least_order));
  } else if (options.study && !options.relative_tolerance) {
    modes.emplace_back("convergence to the true value");
  }
  if (options.baseline) modes.emplace_back("at most twice the baseline's error");
  Record rules = tolerance.rules();
  for (NamedEntry& rule : rules) {
    std::vector<std::string> parts = modes;
    if (!find_quantity(rule.name)) {
      parts = {rule.text};
      if (options.baseline) parts.push_back(modes.back());
    } else if (options.relative_tolerance) {
      parts.insert(parts.begin(), rule.text + (options.study ? ", at the finest level" : ""));
    } else if (modes.empty()) {
      parts = {rule.text};
    } else if (tolerance.has_row_tolerances()) {
      parts.insert(parts.begin(), "the row's rtol");
    }
    rule.text = fmt::format("{}", fmt::join(parts, ", and "));
  }
  return rules;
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
  std::vector<EarlierRow> baseline;
  if (options.baseline) {
    baseline = with_context("the baseline", [&] { return read_baseline(*options.baseline); });
  }
  if (options.study) add_levels(table, *options.study);
  require_key(table, options);

  ProgramOutcome program = gather_answers(table, options, settings);
  settle_row_tolerances(table, options);
  std::vector<CaseRow>& rows = table.rows;
  mark_unusable_rows(rows);
  const Tolerance tolerance(rows, options.relative_tolerance);
  const std::vector<FineReference> references = fine_references(rows, tolerance, options, settings);
  std::vector<MeasuredRow> measured =
      parallel_map(std::ssize(rows), settings.threads, [&](long index) {
        return measure(rows[index], references[index], tolerance, program.faults[index]);
      });

  CheckReport report{.rows = {},
                     .rules = rules_in_force(tolerance, options),
                     .digits = 0,
                     .proven = true,
                     .notes = std::move(table.notes),
                     .reading = std::move(table.reading),
                     .output_reading = std::move(program.reading),
                     .strict = options.strict};
  for (const auto& [reference, digits] : references) {
    if (digits > 0) report.digits = report.digits == 0 ? digits : std::min(report.digits, digits);
    report.proven = report.proven && reference.proven;
  }
  if (options.study) {
    report = decide_studies(report, measured, baseline, tolerance, options);
    diagnose_limits(report, rows, std::move(measured), options, settings);
  } else {
    report = decide(std::move(report), std::move(measured), {}, baseline, tolerance, options);
    diagnose_rows(report, rows, tolerance, settings);
  }
  add_advice(report, options);
  return report;
}

}  // namespace cylperm
