// Only what both Jenkins and GitLab read, and what the strictest of their schemas allows.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/check/report/check_output.hpp"
#include "cylperm/check/report/report_words.hpp"
#include "cylperm/check/study/study.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/write/escape.hpp"

namespace cylperm {
namespace {

struct TestCase {
  std::string name;
  /// "failure", "error", or empty for a pass.
  std::string_view outcome;
  std::vector<std::string> faults;
  std::string output = {};
};

std::string as_lines(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += escape_xml(line) + '\n';
  return text;
}

std::string to_xml(const TestCase& test) {
  std::string xml = fmt::format(R"(<testcase classname="cylperm.check" name="{}" time="0">)",
                                escape_xml(test.name));
  if (!test.outcome.empty()) {
    xml += fmt::format(R"(<{0} type="{0}" message="{1}">{2}</{0}>)", test.outcome,
                       escape_xml(fmt::format("{}", fmt::join(test.faults, "; "))),
                       as_lines(test.faults));
  }
  if (!test.output.empty()) xml += "<system-out>" + test.output + "</system-out>";
  return xml + "</testcase>\n";
}

std::string to_xml(const std::string& file, const std::vector<TestCase>& tests,
                   const Record& properties, const std::string& streams) {
  const std::string counts = fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests.size(),
                                         std::ranges::count(tests, "failure", &TestCase::outcome),
                                         std::ranges::count(tests, "error", &TestCase::outcome));
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n<testsuite name=\"{1}\" {0} "
      "skipped=\"0\" time=\"0\">\n",
      counts, escape_xml(file));
  if (!properties.empty()) xml += "<properties>\n";
  for (const auto& [name, text] : properties) {
    xml += fmt::format("<property name=\"{}\" value=\"{}\"/>\n", name, escape_xml(text));
  }
  if (!properties.empty()) xml += "</properties>\n";
  for (const TestCase& test : tests) xml += to_xml(test);
  return xml + streams + "</testsuite>\n</testsuites>\n";
}

}  // namespace

std::string to_junit(const CheckReport& report, const std::string& file) {
  const std::vector<std::string> names = row_names(report.rows);
  std::vector<TestCase> tests;
  for (const RowCheck& row : report.rows) {
    Record fields = row.inputs;
    append(fields, row.extras);
    tests.push_back(
        {names[tests.size()],
         row.passed         ? ""
         : row.no_reference ? "error"
                            : "failure",
         faults_of(row),
         escape_xml(fmt::format("line {}: {}; {}", row.line, to_words(fields), accuracy_of(row)))});
  }
  for (const Study& study : report.studies) {
    if (!study.quantity.empty()) {
      tests[study.steps.back().row].output += "; " + escape_xml(describe_trend(study));
    }
  }
  if (report.strict) {
    tests.push_back({"no warnings", report.notes.empty() ? "" : "failure", report.notes});
  }

  Record properties;
  for (const std::string& rule : rules_of(report)) properties.push_back({"rule", rule});
  for (const std::string& line : reading_of(report)) properties.push_back({"reading", line});
  std::vector<std::string> warnings;
  for (const std::string& note : report.notes) warnings.push_back("warning: " + note);
  return to_xml(file, tests, properties,
                warnings.empty() ? "" : "<system-err>" + as_lines(warnings) + "</system-err>\n");
}

std::string junit_of_error(const std::string& message, const std::string& file) {
  return to_xml(file, {{"the check runs", "error", {message}}}, {}, {});
}

}  // namespace cylperm
