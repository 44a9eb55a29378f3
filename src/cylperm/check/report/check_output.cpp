#include "cylperm/check/report/check_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/report/report_words.hpp"
#include "cylperm/check/report/study_output.hpp"
#include "cylperm/check/standard_cases.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/plot/svg.hpp"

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
  if (row.points > 0) result.facts.push_back({"points", row.points});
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
  ResultList fields{"fields"};
  for (const FieldErrors& field : report.fields) {
    fields.rows.push_back({field.group, {{"location", field.location}}});
  }
  if (!fields.rows.empty()) document.lists.push_back(std::move(fields));
  ResultList scores{"scores"};
  for (const Score& score : score_card(report)) scores.rows.push_back(to_row(score));
  if (!scores.rows.empty()) document.lists.push_back(std::move(scores));
  return document;
}

std::string to_svg(const CheckReport& report) {
  std::vector<std::string> pictures;
  if (std::ranges::any_of(report.studies,
                          [](const Study& study) { return !study.quantity.empty(); })) {
    pictures.push_back(to_svg({study_plot(report.studies)}));
  }
  for (const FieldErrors& field : report.fields) {
    ErrorMap map = field.map;
    // The labels come last, and are what tells most fields apart.
    if (report.fields.size() > 1) {
      map.title += fmt::format(", {:.40}", to_words({field.group.back()}));
    }
    pictures.push_back(to_svg(map));
  }
  if (pictures.empty()) {
    throw InputError(
        "there is nothing to plot: no study has a value at every level, and no field has ten "
        "points");
  }
  return svg::stacked(pictures, "The errors of a solver");
}

}  // namespace cylperm
