#include "cylperm/check/report/advice.hpp"

#include <fmt/format.h>

namespace cylperm {
namespace {

void advise_on_headings(CheckReport& report, const Reading& reading) {
  for (const ColumnReading& column : reading.columns) {
    if (column.remark.find("--column") == std::string::npos) continue;
    const bool suspect = std::ranges::any_of(report.rows, [&](const RowCheck& row) {
      if (column.use == ColumnReading::Use::input) {
        return row.no_reference && row.no_reference->bad_input;
      }
      return std::ranges::any_of(row.values, [&](const ValueCheck& value) {
        return value.name == column.name && !value.passed && value.digits < 1;
      });
    });
    if (suspect) {
      report.notes.push_back(fmt::format("{} was {}", excerpt(column.heading), column.remark));
    }
  }
}

void advise_on_tolerance(CheckReport& report) {
  const auto advise = [&](auto applies, std::string_view advice) {
    const auto row = std::ranges::find_if(report.rows, [&](const RowCheck& each) {
      return find(each.extras, "rtol") == nullptr && applies(each);
    });
    if (row != report.rows.end()) {
      report.notes.push_back(fmt::format("line {} {}", row->line, advice));
    }
  };
  advise(
      [](const RowCheck& row) {
        return row.passed && row.digits < 2 &&
               std::ranges::count(row.values, Relation::equal, &ValueCheck::relation) > 0;
      },
      "passes with under 2 correct digits, as it is written so short; consider --rtol");
  advise(
      [](const RowCheck& row) {
        return !row.passed && row.digits >= 12 && row.digits < 19 && row.diagnoses.empty() &&
               row.cause.empty();
      },
      "fails with over 12 correct digits; for doubles written long, give --rtol 1e-12");
}

}  // namespace

void add_advice(CheckReport& report, bool held_as_written) {
  advise_on_headings(report, report.reading);
  advise_on_headings(report, report.output_reading);
  if (held_as_written) advise_on_tolerance(report);
}

}  // namespace cylperm
