#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/check/check_output.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

CheckOptions options_of(const Arguments& arguments) {
  CheckOptions options;
  if (const auto text = arguments.text("--rtol")) {
    options.relative_tolerance = with_context("--rtol", [&] { return Expression(*text); });
  }
  options.program = arguments.text("--run");
  if (const auto text = arguments.text("--timeout")) {
    const double seconds = with_context("--timeout", [&] { return read_double(*text); });
    if (!(seconds > 0 && seconds <= 1e7)) {
      throw InputError("--timeout must lie above 0 and up to 1e7 seconds");
    }
    options.time_limit =
        std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(seconds));
  }
  return options;
}

Reply run_check(const Arguments& arguments, const Settings& settings) {
  const std::optional<std::string> file = arguments.text("FILE");
  if (!file) throw InputError("name the file to check, or - for standard input");
  const std::optional<std::string> junit = arguments.text("--junit");
  if (junit) require_different_files(*file, *junit);
  // Unless digits are asked for, the answers decide how many the references need.
  const CheckReport report =
      check(read_case_file(*file, case_of(arguments).inputs()), options_of(arguments),
            settings.with_digits(arguments.integer("--digits").value_or(1)));
  if (junit) write_files({{*junit, to_junit(report, *file)}});

  const Document document = to_document(report, *file);
  Reply reply = reply_with(
      document, arguments,
      {[&] { return arguments.format() == "junit" ? to_junit(report, *file) : to_text(report); },
       [&] { return to_csv(document.lists.front().rows); }});
  if (report.failures() > 0) reply.status = ExitStatus::comparison_failed;
  for (const RowCheck& row : report.rows) {
    // A refused input that a mistake explains has been compared after all.
    if (row.no_reference && row.diagnoses.empty()) {
      add_failure(reply, fmt::format("line {}", row.line), *row.no_reference);
    }
  }
  return reply;
}

}  // namespace

Command check_command() {
  return {"check",
          "Count the correct digits of your own results, and say what went wrong",
          "results.csv --rtol 1e-8 --junit report.xml",
          joined({{{"FILE", "FILE", "Your cases and results; - is standard input"},
                   {"--rtol", "X", "Relative to the scale; by default, the precision as written"},
                   {"--run", "COMMAND",
                    "Give the cases to this program as CSV, and check what it prints"},
                   {"--timeout", "SECONDS", "For that program (default 600)"},
                   {"--junit", "FILE", "Also write JUnit XML"}},
                  composite_options(),
                  {mean_field_option()}}),
          run_check,
          {"text", "json", "csv", "junit"}};
}

}  // namespace cylperm::cli
