#include "cylperm/composite/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/cases.hpp"
#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/plot/charts.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/read/decimal_copies.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm::cli {
namespace {

CaseTable cases_of(const Arguments& arguments, const Case& given, long digits) {
  const std::optional<std::string> file = arguments.text("--cases");
  if (!file) return cases_in_range(given, digits);
  if (std::ranges::any_of(given.inputs(), is_range)) {
    throw InputError("give a range or --cases, not both");
  }
  if (const auto plot = arguments.text("--plot")) require_different_files(*file, *plot);
  ReadOptions options = reading_of(arguments);
  options.purpose = ReadOptions::Purpose::sweep;
  return read_table_file(*file, options);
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

std::vector<Record> copies_of(const std::vector<CaseRow>& rows) {
  DecimalCopier copier;
  std::vector<Record> copies;
  for (const CaseRow& row : rows) {
    copies.push_back(row.fault.empty() ? copier.if_valid(row.given) : Record());
  }
  return copies;
}

Reply run_sweep(const Arguments& arguments, const Settings& settings) {
  const Case given = case_of(arguments);
  const CaseTable table = cases_of(arguments, given, settings.digits);
  const auto place = [&](const CaseRow& row) {
    return fmt::format("{} {}", arguments.has("--cases") ? "line" : "step", row.line);
  };
  std::vector<Composite> composites;
  std::vector<std::optional<Failure>> faults;
  for (const CaseRow& row : table.rows) {
    faults.push_back(row.fault.empty()
                         ? failure_of([&] { composites.push_back(row.given.composite()); })
                         : Failure{true, row.fault});
  }
  if (composites.empty()) {
    throw InputError(with_place(place(table.rows.front()), faults.front().value().message));
  }

  std::vector<Outcome> solved = sweep(composites, settings, method_of(arguments));
  if (const auto file = arguments.text("--plot")) {
    write_files({{*file, to_svg(sweep_plots(composites, solved))}});
  }
  std::vector<Outcome> outcomes;
  auto next = solved.begin();
  for (const std::optional<Failure>& fault : faults) {
    outcomes.push_back(fault ? *fault : std::move(*next++));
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
                  [&] { return to_csv(rows, copies_of(table.rows)); }});
  for (const ColumnReading& column : table.reading.columns) {
    if (!column.remark.empty()) {
      reply.messages.push_back(fmt::format("{} was {}", excerpt(column.heading), column.remark));
    }
  }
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
              reading_options(),
              method_options()}),
      run_sweep};
}

}  // namespace cylperm::cli
