#include "cylperm/check/run/each_case.hpp"

#include <fmt/format.h>

#include "cylperm/check/run/exchange.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/printed_numbers.hpp"
#include "cylperm/read/text/written_number.hpp"
#include "cylperm/system/command_template.hpp"
#include "cylperm/system/subprocess.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {
namespace {

/// What may stand in braces. Inputs are decimals, since few programs read formulas.
Record placeholders_of(const CaseRow& row, Record sent) {
  const Lattice lattice = row.given.lattice();
  const Expression tau = fmt::format("({})/({})", lattice.period2.text(), lattice.period1.text());
  const Record ratio = DecimalCopier()(Case({{"tau", tau.text()}}));
  for (NamedEntry& field : sent) {
    const bool input = row.given.has(field.name) || find(row.aliases, field.name) != nullptr;
    const std::optional<Expression> number = input ? try_expression(field.text) : std::nullopt;
    if (number && !number->is_literal()) field.text = decimal_text(*number);
  }
  append(sent, {{"tau", decimal_text(tau)},
                ratio[0],
                ratio[1],
                {"period1", decimal_text(lattice.period1)},
                {"period2", decimal_text(lattice.period2)}});
  for (const std::string name : {"fraction", "radius"}) {
    if (const std::string* copy = find(sent, name + "_decimal")) sent.push_back({name, *copy});
  }
  return sent;
}

std::string command_for(const std::string& command, const CaseRow& row, const Record& sent) {
  const Record values = placeholders_of(row, sent);
  return fill_in(command, [&](const std::string& name) -> std::optional<std::string> {
    if (const std::string* value = find(values, name)) return *value;
    const std::optional<Column> column = recognise_column(name);
    if (column && column->role == Column::Role::input && name.starts_with(column->name)) {
      throw InputError(
          fmt::format("--each uses {{{}}}, which line {} does not give", name, row.line));
    }
    return std::nullopt;
  });
}

/// The last numbers of the output, as a table under these names. "_" stands for one to pass over.
std::string as_table(std::string_view output, const std::vector<std::string>& names) {
  const std::vector<std::string> numbers = last_numbers(output, names.size());
  if (numbers.size() < names.size()) {
    throw InputError(
        fmt::format("it has {} numbers, and {} are needed", numbers.size(), names.size()));
  }
  Record record;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (names[index] != "_") record.push_back({names[index], numbers[index]});
  }
  return to_plain_csv({record});
}

CaseRow answer_in(std::string_view output, const std::vector<std::string>& names,
                  Exchange& exchange) {
  std::vector<CaseRow> rows = with_context(
      names.empty() ? "without --prints it must name its results" : "for --prints",
      [&] { return exchange.read(names.empty() ? std::string(output) : as_table(output, names)); });
  // A log may give its results as it runs, and again in a summary.
  const auto same_answers = [&](const CaseRow& row) {
    const auto content = [](const Answer& answer) { return answer.heading() + '=' + answer.text; };
    return row.fault.empty() &&
           std::ranges::equal(row.answers, rows.front().answers, {}, content, content);
  };
  if (rows.size() > 1 && !std::ranges::all_of(rows, same_answers)) {
    throw InputError(fmt::format("it has {} rows for one case; name its last numbers with --prints",
                                 rows.size()));
  }
  return std::move(rows.front());
}

void require_results(const CheckOptions& options) {
  const Vocabulary vocabulary(options.output);
  const FirstIndex first = vocabulary.first_index(options.prints);
  bool has_result = options.prints.empty();
  for (const std::string& name : options.prints) {
    const std::optional<Meaning> meaning = vocabulary.meaning_of(name, first);
    has_result = has_result || (meaning && meaning->is_result());
    if (name != "_" && std::ranges::count(options.prints, name) > 1) {
      throw InputError("--prints names " + excerpt(name) + " twice");
    }
  }
  if (!has_result) throw InputError("--prints names no result, such as eps_xx");
}

}  // namespace

ProgramOutcome run_on_each_case(CaseTable& table, const CheckOptions& options,
                                const Settings& settings) {
  require_results(options);
  Exchange exchange(table, options);
  std::vector<std::string> commands;
  for (const Record& sent : exchange.cases()) {
    commands.push_back(command_for(options.each.value(), exchange.row(commands.size()), sent));
  }

  // One at a time: a solver may well write to the same files in every run.
  for (std::size_t index = 0; index < commands.size(); ++index) {
    settings.report(fmt::format("running case {} of {}", index + 1, commands.size()));
    const ProgramRun run = run_program(commands[index], {}, options.time_limit);
    if (run.failure) {
      exchange.fail(index, *run.failure);
    } else if (const auto unreadable = failure_of([&] {
                 exchange.accept(index, answer_in(run.output, options.prints, exchange));
               })) {
      exchange.fail(index, "the program's output cannot be used: " + unreadable->message);
    }
  }
  return exchange.finish();
}

}  // namespace cylperm
