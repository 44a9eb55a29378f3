#include "cylperm/check/report/advice.hpp"

#include <fmt/format.h>

#include "cylperm/check/user_options.hpp"

namespace cylperm {
namespace {

void advise_on_headings(CheckReport& report, const Reading& reading) {
  for (const ColumnReading& column : reading.columns) {
    if (column.alternative.empty()) continue;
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
  const auto advise = [&](auto applies, const std::string& advice) {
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
      "passes with under 2 correct digits, as it is written so short; consider " +
          option::rtol.name());
  advise(
      [](const RowCheck& row) {
        return !row.passed && row.digits >= 12 && row.digits < 19 && row.diagnoses.empty() &&
               row.cause.empty();
      },
      "fails with over 12 correct digits; for doubles written long, give " +
          option::rtol.with("1e-12"));
}

}  // namespace

void add_advice(CheckReport& report, const CheckOptions& options) {
  advise_on_headings(report, report.reading);
  advise_on_headings(report, report.output_reading);
  if (!options.relative_tolerance && !options.study && !options.baseline) {
    advise_on_tolerance(report);
  }
  const auto held_by_column = std::ranges::find_if(report.rows, [](const RowCheck& row) {
    const std::string* own = find(row.extras, "rtol");
    return own != nullptr && !own->empty() && !row.passed && row.cause.empty();
  });
  if (options.study && held_by_column != report.rows.end()) {
    report.notes.push_back(
        fmt::format("line {} fails; if the column rtol is your solver's own, give {}",
                    held_by_column->line, option::of_table.label.with("rtol")));
  }
}

}  // namespace cylperm
