#include "cylperm/check/check_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "cylperm/read/written_number.hpp"
#include "cylperm/write/escape.hpp"

namespace cylperm {
namespace {

std::string diagnosis_of(const RowCheck& row) {
  return fmt::format("{}", fmt::join(row.diagnoses, "; or "));
}

std::string label_of(const RowCheck& row) {
  std::string label = fmt::format("line {}:", row.line);
  for (const Record* record : {&row.inputs, &row.extras}) {
    for (const auto& [name, text] : *record) {
      if (!text.empty()) label += fmt::format(" {}={}", name, text);
    }
  }
  return label;
}

/// What is wrong with a row, a line for each thing.
std::vector<std::string> faults_of(const RowCheck& row) {
  std::vector<std::string> faults;
  if (!row.cause.empty()) faults.push_back(row.cause);
  for (const ValueCheck& value : row.values) {
    if (value.passed) continue;
    const std::optional<Expression> number = try_expression(value.given);
    if (!number || number->is_infinite()) continue;  // The cause names the rest.
    faults.push_back(fmt::format("{} is {}; it should be {}", value.name, value.given,
                                 value.reference.to_string()));
  }
  if (!row.diagnoses.empty()) faults.push_back("reproduced by " + diagnosis_of(row));
  return faults;
}

/// The columns that share each rule.
std::vector<std::string> rules_of(const CheckReport& report) {
  std::map<std::string, std::vector<std::string>> columns;
  for (const auto& [name, rule] : report.rules) columns[rule].push_back(name);
  std::vector<std::string> lines;
  lines.reserve(columns.size());
  for (const auto& [rule, names] : columns) {
    lines.push_back(fmt::format("{}: {}", fmt::join(names, ", "), rule));
  }
  return lines;
}

/// A mistyped heading would otherwise go unnoticed.
std::string unused_columns(const CheckReport& report) {
  std::vector<std::string> names;
  for (const Field& extra : report.rows.front().extras) {
    if (!extra.name.ends_with("_error")) names.push_back(extra.name);
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string verdict_of(const CheckReport& report) {
  const RowCheck& worst = report.worst();
  const std::string count =
      report.failures() == 0
          ? fmt::format("PASS: {0} of {0} rows hold", report.rows.size())
          : fmt::format("FAIL: {} of {} rows do not hold", report.failures(), report.rows.size());
  return fmt::format("{}; the worst is line {}, with {:.1f} correct digits", count, worst.line,
                     worst.digits);
}

Fact text_or_nothing(std::string name, const std::string& text) {
  Fact fact{std::move(name), {}};
  if (!text.empty()) fact.content = text;
  return fact;
}

}  // namespace

Document to_document(const CheckReport& report, const std::string& file) {
  Document document{"check", {{"file", file}}, report.digits, report.proven};
  document.warnings = report.notes;
  document.facts = {{"passed", report.failures() == 0},
                    {"failures", report.failures()},
                    {"worst_line", report.worst().line},
                    text_or_nothing("unused_columns", unused_columns(report)),
                    {"rule", fmt::format("{}", fmt::join(rules_of(report), "; "))}};
  ResultList& list = document.lists.emplace_back(ResultList{"rows"});
  for (const RowCheck& row : report.rows) {
    ResultRow& result = list.rows.emplace_back(ResultRow{row.inputs});
    result.facts = {{"line", row.line},
                    {"passed", row.passed},
                    {"digits", row.digits},
                    text_or_nothing("diagnosis", diagnosis_of(row)),
                    text_or_nothing("cause", row.cause)};
    for (const ValueCheck& value : row.values) {
      result.facts.push_back({value.name + "_given", value.given});
      result.facts.push_back({value.name + "_digits", value.digits});
      result.values.push_back({value.name, value.reference});
    }
    add_extras(result, row.extras);
  }
  return document;
}

std::string to_text(const CheckReport& report) {
  std::string text;
  for (const RowCheck& row : report.rows) {
    text += fmt::format("line {:<5} {}", row.line, row.passed ? "pass" : "FAIL");
    for (const ValueCheck& value : row.values) {
      text += fmt::format("  {} {:4.1f}", value.name, value.digits);
    }
    text += row.values.empty() ? "\n" : " digits\n";
    for (const std::string& fault : faults_of(row)) text += "    " + escape_terminal(fault) + '\n';
  }
  text += fmt::format("\nReferences: {} digits, {}.\n", report.digits,
                      report.proven ? "proven" : "not all proven");
  for (const std::string& rule : rules_of(report)) {
    text += "Rule for " + escape_terminal(rule) + ".\n";
  }
  if (const std::string unused = unused_columns(report); !unused.empty()) {
    text += "Columns not used: " + escape_terminal(unused) + ".\n";
  }
  return text + verdict_of(report) + ".\n";
}

std::string to_junit(const CheckReport& report, const std::string& file) {
  const long errors = std::ranges::count_if(
      report.rows, [](const RowCheck& row) { return row.no_reference.has_value(); });
  const std::string counts = fmt::format(R"(tests="{}" failures="{}" errors="{}")",
                                         report.rows.size(), report.failures() - errors, errors);
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n<testsuite name=\"{1}\" "
      "{0}>\n<properties>\n",
      counts, escape_xml(file));
  for (const std::string& rule : rules_of(report)) {
    xml += fmt::format("<property name=\"rule\" value=\"{}\"/>\n", escape_xml(rule));
  }
  xml += "</properties>\n";
  for (const RowCheck& row : report.rows) {
    xml +=
        fmt::format(R"(<testcase classname="cylperm.check" name="line {0}" file="{1}" line="{0}">)",
                    row.line, escape_xml(file));
    if (!row.passed) {
      xml += fmt::format(R"(<{} message="{}"/>)", row.no_reference ? "error" : "failure",
                         escape_xml(fmt::format("{}", fmt::join(faults_of(row), "; "))));
    }
    xml += fmt::format("<system-out>{}; {:.1f} correct digits</system-out></testcase>\n",
                       escape_xml(label_of(row)), row.digits);
  }
  return xml + "</testsuite>\n</testsuites>\n";
}

}  // namespace cylperm
