#include "cylperm/composite/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "cli/cases.hpp"
#include "cli/commands.hpp"
#include "cli/failures.hpp"
#include "cli/options.hpp"
#include "cli/reply.hpp"
#include "cylperm/numeric/parallel.hpp"
#include "cylperm/plot/charts.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/write/row_stream.hpp"
#include "cylperm/write/standing.hpp"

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

/// Solves a table batch by batch, and keeps of each row only what will be printed.
class SweepRun {
 public:
  SweepRun(const Arguments& arguments, const Settings& settings, Method method, Document document)
      : arguments_(arguments),
        settings_(settings),
        method_(std::move(method)),
        document_(std::move(document)) {}

  void add(std::vector<CaseRow> rows) {
    std::vector<std::optional<Failure>> faults(rows.size());
    std::vector<UnitCell> cells;
    for (auto& cell : parallel_map(std::ssize(rows), settings_.threads, [&](long index) {
           std::optional<UnitCell> made;
           faults[index] = rows[index].fault.empty()
                               ? failure_of([&] { made = rows[index].given.unit_cell(); })
                               : Failure{true, rows[index].fault};
           return made;
         })) {
      if (cell) cells.push_back(std::move(*cell));
    }
    std::vector<Outcome> outcomes = sweep_cells(cells, settings_, method_);
    auto next = outcomes.begin();
    for (std::size_t index = 0; index < rows.size(); ++index) {
      add_row(rows[index], faults[index] ? Outcome(*faults[index]) : *next++);
    }
    any_case_ = any_case_ || !cells.empty();
    if (!arguments_.has("--plot")) return;
    std::ranges::move(cells, std::back_inserter(plotted_cells_));
    std::ranges::move(outcomes, std::back_inserter(plotted_outcomes_));
  }

  Reply finish() && {
    if (!any_case_) throw InputError(failures_.messages.front());
    if (const auto file = arguments_.text("--plot")) {
      write_files({{*file, to_svg(sweep_plots(plotted_cells_, plotted_outcomes_))}});
    }
    Reply reply{{}, {}, failures_.status};
    for (const std::string& warning : document_.warnings) {
      reply.messages.push_back("warning: " + warning);
    }
    std::ranges::move(failures_.messages, std::back_inserter(reply.messages));

    // The gate sees the first row whose digits do not hold, if there is one.
    Document judged = document_;
    judged.lists = {{"rows", std::move(doubtful_)}};
    reply.more_output = [store = store_, document = document_, format = arguments_.format(),
                         last_line = accuracy_line(judged, method_)](const Sink& sink) {
      if (format == "json") return write_json(document, "rows", store->stream(), sink);
      if (format == "csv") return write_csv(store->stream(), sink);
      write_text(store->stream(), sink);
      sink(last_line);
    };
    return reply;
  }

 private:
  void add_row(const CaseRow& row, const Outcome& outcome) {
    ResultRow result{row.given.inputs()};
    if (const auto* tensor = std::get_if<Tensor>(&outcome)) {
      result.values = tensor->named();
      document_.proven = document_.proven && tensor->proven;
      for (const std::string& warning : tensor->warnings) {
        if (std::ranges::count(document_.warnings, warning) == 0) {
          document_.warnings.push_back(warning);
        }
      }
      if (arguments_.format() == "text" && doubtful_.empty() &&
          standing_of({{}, {}, settings_.digits, true, result.values}) != Standing::proven) {
        doubtful_.push_back(result);
      }
    } else {
      result.facts = {{"failure", std::get<Failure>(outcome).message}};
      add_failure(failures_,
                  fmt::format("{} {}", arguments_.has("--cases") ? "line" : "step", row.line),
                  std::get<Failure>(outcome));
    }
    add_extras(result, row.extras);
    store_->add({std::move(result), arguments_.format() == "csv" && row.fault.empty()
                                        ? copier_.if_valid(row.given)
                                        : Record()});
  }

  const Arguments& arguments_;
  const Settings& settings_;
  Method method_;
  Document document_;
  std::shared_ptr<RowStore> store_ = std::make_shared<RowStore>();
  DecimalCopier copier_;
  Reply failures_;
  std::vector<ResultRow> doubtful_;
  bool any_case_ = false;
  std::vector<UnitCell> plotted_cells_;
  std::vector<Outcome> plotted_outcomes_;
};

Reply run_sweep(const Arguments& arguments, const Settings& settings) {
  constexpr long batch = 12'500;
  const Case given = case_of(arguments);
  CaseTable table = cases_of(
      arguments, arguments.has("--cases") ? given : loaded_case_of(arguments, OtherTable::none),
      settings.digits);
  require_sweep_limits(std::ssize(table.rows), settings.digits);

  std::set<std::string> remarks;
  for (const CaseRow& row :
       arguments.has("--cases") ? std::span(table.rows) : std::span<CaseRow>()) {
    for (std::string& remark : row.given.remarks()) remarks.insert(std::move(remark));
  }

  const bool has_list = std::ranges::any_of(
      table.rows, [](const CaseRow& row) { return row.given.has("cylinders"); });
  SweepRun run(arguments, settings, method_of(arguments, has_list),
               {"sweep", given.inputs(), settings.digits, true, {}, {}, {}, table.notes});
  for (auto first = table.rows.begin(); first != table.rows.end();) {
    const auto last = first + std::min(batch, table.rows.end() - first);
    run.add({std::make_move_iterator(std::exchange(first, last)), std::make_move_iterator(last)});
  }
  Reply reply = std::move(run).finish();
  for (const ColumnReading& column : table.reading.columns) {
    if (!column.remark.empty()) {
      reply.messages.push_back(fmt::format("{} was {}", excerpt(column.heading), column.remark));
    }
  }
  reply.messages.insert(reply.messages.end(), remarks.begin(), remarks.end());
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
              method_options(),
              {derivative_option()}}),
      run_sweep};
}

}  // namespace cylperm::cli
