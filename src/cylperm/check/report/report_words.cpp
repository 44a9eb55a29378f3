#include "cylperm/check/report/report_words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/study/refinement.hpp"
#include "cylperm/check/user_options.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/numeric/text.hpp"

namespace cylperm {
namespace {

constexpr std::size_t most_named = 24;

/// As in "1-3, 7".
std::string ranges_of(std::vector<long> lines) {
  constexpr std::size_t most_ranges = 8;
  std::ranges::sort(lines);
  std::vector<std::string> ranges;
  for (auto first = lines.begin(); first != lines.end();) {
    if (ranges.size() == most_ranges) {
      return fmt::format("{} and {} more", fmt::join(ranges, ", "), lines.end() - first);
    }
    auto last = std::adjacent_find(first, lines.end(), [](long a, long b) { return b > a + 1; });
    if (last == lines.end()) --last;
    ranges.push_back(*first == *last ? std::to_string(*first)
                                     : fmt::format("{}-{}", *first, *last));
    first = last + 1;
  }
  return fmt::format("{}", fmt::join(ranges, ", "));
}

void describe(const Reading& reading, std::string_view source, std::string_view arrow,
              std::vector<std::string>& lines) {
  for (const auto& [use, title] :
       {std::pair{ColumnReading::Use::input, "Inputs"}, {ColumnReading::Use::result, "Results"}}) {
    std::vector<std::string> names;
    std::vector<std::string> remarks;
    long unnamed = 0;
    for (const ColumnReading& column : reading.columns) {
      if (column.use != use) continue;
      if (column.heading == column.name && names.size() >= most_named) {
        ++unnamed;
      } else {
        names.push_back(column.heading == column.name
                            ? column.name
                            : fmt::format("{} {} {}", column.heading, arrow, column.name));
      }
      if (!column.remark.empty()) {
        remarks.push_back(fmt::format("  {}: {}", column.heading, column.remark));
      }
    }
    if (unnamed > 0) names.push_back(fmt::format("and {} more", unnamed));
    if (use == ColumnReading::Use::input) {
      names.insert(names.end(), reading.supplied.begin(), reading.supplied.end());
    }
    if (!names.empty()) {
      lines.push_back(fmt::format("{}{}: {}", title, source, fmt::join(names, ", ")));
    }
    lines.insert(lines.end(), remarks.begin(), remarks.end());
  }
  for (const auto& [kind, numbers] : reading.passed_over) {
    lines.push_back(fmt::format("Passed over{}, as {}: line{} {}", source, kind,
                                numbers.size() > 1 ? "s" : "", ranges_of(numbers)));
  }
}

/// A gradient with a row or a list entry for each cylinder is held against the sum of them all.
std::string remark_on_index(const std::string& name, const RowCheck& row) {
  const std::optional<Variable> by = variable_of(name);
  if (!by || by->of == Cylinders::each || by->parameter == Parameter::eps_ex ||
      find(row.inputs, "cylinders") == nullptr) {
    return "";
  }
  return fmt::format(", for all cylinders alike ({})", names_by_cylinder(name));
}

}  // namespace

std::string diagnosis_of(const RowCheck& row) {
  return fmt::format("{}", fmt::join(row.diagnoses, "; or "));
}

std::vector<std::string> faults_of(const RowCheck& row) {
  std::vector<std::string> faults;
  if (!row.cause.empty()) faults.push_back(row.cause);
  for (const ValueCheck& value : row.values) {
    // The cause names those that are no numbers.
    if (value.passed || !value.miss) continue;
    if (row.points > 0) {
      faults.push_back(fmt::format("{} is {:.2e}, over {} points", value.name,
                                   value.miss->error.real(), row.points));
      continue;
    }
    const std::string_view side = value.relation == Relation::lower   ? "at most "
                                  : value.relation == Relation::upper ? "at least "
                                                                      : "";
    faults.push_back(fmt::format("{} is {}; it should be {}{}{}", value.name, value.given, side,
                                 value.reference.to_string(), remark_on_index(value.name, row)));
  }
  if (!row.diagnoses.empty()) {
    faults.push_back((row.diagnoses.front().starts_with("possibly") ? "" : "reproduced by ") +
                     diagnosis_of(row));
  }
  return faults;
}

std::string accuracy_of(const RowCheck& row) {
  if (row.no_reference) return "no reference";
  return row.is_measured() ? fmt::format("{:.1f} correct digits", row.digits)
                           : "no number to compare";
}

std::vector<std::string> rules_of(const CheckReport& report) {
  std::map<std::string, std::vector<std::string>> columns;
  for (const auto& [name, rule] : report.rules) columns[rule].push_back(name);
  std::vector<std::string> lines;
  lines.reserve(columns.size());
  for (auto& [rule, names] : columns) {
    if (names.size() > most_named + 1) {
      names[most_named] = fmt::format("and {} more", names.size() - most_named);
      names.resize(most_named + 1);
    }
    lines.push_back(fmt::format("{}: {}", fmt::join(names, ", "), rule));
  }
  return lines;
}

std::string unused_columns(const CheckReport& report) {
  std::vector<std::string> names;
  for (const Reading* reading : {&report.reading, &report.output_reading}) {
    for (const ColumnReading& column : reading->columns) {
      const bool studied = !report.studies.empty() && report.studies.front().column == column.name;
      const bool echoed = reading == &report.output_reading && lower_case(column.name) == "case";
      const bool weighs = lower_case(column.name) == "weight" && report.worst().points > 0;
      if (column.use != ColumnReading::Use::label || column.name.ends_with("_error") || studied ||
          weighs || echoed) {
        continue;
      }
      if (std::ranges::count(names, column.name) == 0) names.push_back(column.name);
    }
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<std::string> reading_of(const CheckReport& report, std::string_view arrow) {
  std::vector<std::string> lines;
  describe(report.reading, "", arrow, lines);
  describe(report.output_reading, " in the program's output", arrow, lines);
  if (const std::string unused = unused_columns(report); !unused.empty()) {
    lines.push_back("Columns not used: " + unused);
  }
  if (!report.studies.empty()) {
    const Study& study = report.studies.front();
    lines.push_back(fmt::format("Refinement: {}, taken as {}; {} can say otherwise", study.column,
                                describe(study.measure), option::refinement.name()));
  }
  return lines;
}

}  // namespace cylperm
