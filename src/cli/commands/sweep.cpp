#include "cylperm/composite/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/plot/charts.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

bool is_range(const Field& input) { return input.text.find(':') != std::string::npos; }

/// A row for each step of the one input that is given as FIRST:LAST:COUNT.
CaseTable cases_in_range(const Case& given, long digits) {
  if (std::ranges::count_if(given.inputs(), is_range) != 1) {
    throw InputError(
        "give one range, as in --fraction 0.1:0.7:13, or a file of cases with --cases");
  }
  const Field& range = *std::ranges::find_if(given.inputs(), is_range);
  const std::size_t first = range.text.find(':');
  const std::size_t last = range.text.rfind(':');
  if (first == last) {
    throw InputError(fmt::format("the range {} must read FIRST:LAST:COUNT", excerpt(range.text)));
  }
  const long count = read_integer("the number of steps", range.text.substr(last + 1));

  CaseTable table;
  for (const Expression& step :
       evenly_spaced(range.text.substr(0, first), range.text.substr(first + 1, last - first - 1),
                     count, digits)) {
    table.rows.push_back({std::ssize(table.rows) + 1, given.with(range.name, step.text()), {}, {}});
  }
  return table;
}

CaseTable cases_of(const Arguments& arguments, const Case& given, long digits) {
  const std::optional<std::string> file = arguments.text("--cases");
  if (!file) return cases_in_range(given, digits);
  if (std::ranges::any_of(given.inputs(), is_range)) {
    throw InputError("give a range or --cases, not both");
  }
  if (const auto plot = arguments.text("--plot")) require_different_files(*file, *plot);
  return read_case_file(*file, given.inputs());
}

void add_row(Document& document, const CaseRow& row, const Outcome& outcome) {
  ResultRow& result = document.lists.front().rows.emplace_back(ResultRow{row.given.inputs()});
  if (const auto* tensor = std::get_if<Tensor>(&outcome)) {
    result.values = tensor->named();
    document.proven = document.proven && tensor->proven;
    for (const std::string& warning : tensor->warnings) {
      if (std::ranges::count(document.warnings, warning) == 0) document.warnings.push_back(warning);
    }
  } else {
    result.facts = {{"failure", std::get<Failure>(outcome).message}};
  }
  add_extras(result, row.extras);
}

Reply run_sweep(const Arguments& arguments, const Settings& settings) {
  const Case given = case_of(arguments);
  const CaseTable table = cases_of(arguments, given, settings.digits);
  const auto place = [&](const CaseRow& row) {
    return fmt::format("{} {}", arguments.has("--cases") ? "line" : "step", row.line);
  };
  std::vector<Composite> composites;
  composites.reserve(table.rows.size());
  for (const CaseRow& row : table.rows) {
    composites.push_back(with_context(place(row), [&] { return row.given.composite(); }));
  }

  const std::vector<Outcome> outcomes = sweep(composites, settings, method_of(arguments));
  if (const auto file = arguments.text("--plot")) {
    write_files({{*file, to_svg(sweep_plots(composites, outcomes))}});
  }

  Document document{"sweep", given.inputs(), settings.digits, true, {},
                    {},      {{"rows"}},     table.notes};
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    add_row(document, table.rows[index], outcomes[index]);
  }
  const std::vector<ResultRow>& rows = document.lists.front().rows;
  Reply reply =
      reply_with(document, arguments,
                 {[&] { return to_text(rows) + accuracy_line(document, method_of(arguments)); },
                  [&] { return to_csv(rows); }});
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    if (const auto* failure = std::get_if<Failure>(&outcomes[index])) {
      add_failure(reply, place(table.rows[index]), *failure);
    }
  }
  return reply;
}

}  // namespace

Command sweep_command() {
  return {
      "sweep", "Many tensors: over a range FIRST:LAST:COUNT of one input, or from a file",
      "--lattice square --fraction 0:0.75:16 --eps-in 30-0.3i --eps-ex 1-5i --format csv",
      joined({composite_options(),
              {{"--cases", "FILE", "A table of cases; options supply the columns that it lacks"},
               {"--plot", "FILE", "Draw the tensors as SVG"}},
              method_options()}),
      run_sweep};
}

}  // namespace cylperm::cli
