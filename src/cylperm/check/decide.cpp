#include "cylperm/check/decide.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/baseline/baseline.hpp"
#include "cylperm/check/study/refinement.hpp"
#include "cylperm/check/study/study.hpp"
#include "cylperm/check/study/study_groups.hpp"
#include "cylperm/check/user_options.hpp"

namespace cylperm {
namespace {

CheckReport judged(CheckReport report, std::vector<MeasuredRow> rows, std::vector<Study> studies,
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
CheckReport judged_as_studies(const CheckReport& blank, const std::vector<MeasuredRow>& rows,
                              const std::vector<EarlierRow>& baseline, const Tolerance& tolerance,
                              const CheckOptions& options) {
  std::vector<CheckReport> reports;
  for (auto& studies : group_into_studies(rows, options.study.value(), options.key)) {
    reports.push_back(judged(blank, rows, std::move(studies), baseline, tolerance, options));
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
    if (options.up_to_constant && rule.name == "u") parts.back() += ", up to a constant";
    if (options.norm == Norm::rms && is_one_of(rule.name, {"u", "Ex", "Ey"})) {
      parts.back() += ", in the RMS norm";
    }
    rule.text = fmt::format("{}", fmt::join(parts, ", and "));
  }
  return rules;
}

}  // namespace

void decide_rows(CheckReport& report, std::vector<MeasuredRow> rows,
                 const std::vector<EarlierRow>& baseline, const Tolerance& tolerance,
                 const CheckOptions& options) {
  report.rules = rules_in_force(tolerance, options);
  report = options.study ? judged_as_studies(report, rows, baseline, tolerance, options)
                         : judged(report, std::move(rows), {}, baseline, tolerance, options);
}

}  // namespace cylperm
