#include "cylperm/check/report/check_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/report/report_words.hpp"
#include "cylperm/check/report/study_output.hpp"
#include "cylperm/check/standard_cases.hpp"

namespace cylperm {
namespace {

ResultRow to_row(const RowCheck& row) {
  ResultRow result{row.inputs,
                   {{"line", row.line},
                    {"passed", row.passed},
                    row.no_reference ? Fact{"digits", {}} : Fact{"digits", row.digits},
                    text_or_nothing("diagnosis", diagnosis_of(row)),
                    text_or_nothing("cause", row.cause)}};
  for (const ValueCheck& value : row.values) {
    result.facts.push_back({value.name + "_given", value.given});
    result.facts.push_back({value.name + "_digits", value.digits});
    const std::string name =
        value.name.substr(0, value.name.size() - suffix_of(value.relation).size());
    if (std::ranges::count(result.values, name, &NamedValue::name) == 0) {
      result.values.push_back({name, value.reference});
    }
  }
  for (const auto& [name, text] : row.printed) result.facts.push_back({"printed_" + name, text});
  add_extras(result, row.extras);
  return result;
}

void add_studies(Document& document, const std::vector<Study>& studies) {
  ResultList list{"studies"};
  for (const Study& study : studies) {
    for (const Study::Step& step : study.steps) {
      std::vector<Fact>& facts = document.lists.front().rows[step.row].facts;
      facts.push_back({"study_index", static_cast<long>(list.rows.size())});
      if (study.quantity.empty()) continue;
      facts.insert(facts.end(),
                   {{"signed_error", step.point.error.real()},
                    {"signed_error_im", step.point.error.imag()},
                    step.order ? Fact{"observed_order", *step.order} : Fact{"observed_order", {}}});
    }
    list.rows.push_back(to_row(study));
  }
  document.lists.push_back(std::move(list));
}

}  // namespace

Document to_document(const CheckReport& report, const std::string& file) {
  Document document{"check", {{"file", file}}, report.digits, report.proven};
  document.warnings = report.notes;
  document.facts = {{"passed", report.passed()},
                    {"failures", report.failures()},
                    {"worst_line", report.worst().line},
                    text_or_nothing("unused_columns", unused_columns(report)),
                    {"rule", fmt::format("{}", fmt::join(rules_of(report), "; "))},
                    {"reading", fmt::format("{}", fmt::join(reading_of(report, "->"), "\n"))}};
  ResultList& list = document.lists.emplace_back(ResultList{"rows"});
  for (const RowCheck& row : report.rows) list.rows.push_back(to_row(row));
  if (!report.studies.empty()) add_studies(document, report.studies);
  ResultList scores{"scores"};
  for (const Score& score : score_card(report)) scores.rows.push_back(to_row(score));
  if (!scores.rows.empty()) document.lists.push_back(std::move(scores));
  return document;
}

}  // namespace cylperm
