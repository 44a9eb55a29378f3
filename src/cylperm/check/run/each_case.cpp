#include "cylperm/check/run/each_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "cylperm/check/run/exchange.hpp"
#include "cylperm/geometry/geometry_files.hpp"
#include "cylperm/read/columns/decimal_copies.hpp"
#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/printed_numbers.hpp"
#include "cylperm/read/text/written_number.hpp"
#include "cylperm/system/command_template.hpp"
#include "cylperm/system/files.hpp"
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

std::string command_for(const CheckOptions& options, const CaseRow& row, const Record& sent) {
  const Record values = placeholders_of(row, sent);
  return fill_in(options.each.value(), [&](const std::string& name) -> std::optional<std::string> {
    if (name == "geometry" && options.geometry) return options.geometry->file;
    if (const std::string* value = find(values, name)) return *value;
    if (name == "geometry") {
      throw InputError("--each uses {geometry}; name that file with --geometry");
    }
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

void accept_output(std::size_t index, std::string_view output,
                   const std::vector<std::string>& names, Exchange& exchange) {
  std::vector<CaseRow> rows = with_context(
      names.empty() ? "without --prints it must name its results" : "for --prints",
      [&] { return exchange.read(names.empty() ? std::string(output) : as_table(output, names)); });
  const auto points = std::stable_partition(rows.begin(), rows.end(), [&](const CaseRow& row) {
    return !exchange.is_own_point(index, row);
  });
  // A log may give its results as it runs, and again in a summary.
  const auto differs = [&](const CaseRow& row) {
    const auto content = [](const Answer& answer) { return answer.heading() + '=' + answer.text; };
    return row.fault != rows.front().fault ||
           !std::ranges::equal(row.answers, rows.front().answers, {}, content, content);
  };
  if (std::any_of(rows.begin(), points, differs)) {
    throw InputError(fmt::format("it has {} rows for one case; name its last numbers with --prints",
                                 points - rows.begin()));
  }
  if (points != rows.begin()) exchange.accept(index, std::move(rows.front()));
  for (CaseRow& point : std::span(points, rows.end())) exchange.accept(index, std::move(point));
}

GeometryOptions geometry_options(const GeometryRequest& request, const CaseRow& row) {
  GeometryOptions options{.content = request.area_fractions ? PixelContent::area_fractions
                                                            : PixelContent::phase};
  if (request.pixels.empty()) return options;
  const auto column = std::ranges::find_if(row.extras, [&](const NamedEntry& label) {
    return names_heading(request.pixels, label.name);
  });
  const std::string& text = column == row.extras.end() ? request.pixels : column->text;
  double pixels = 0;
  if (failure_of([&] { pixels = read_double(text); }) || pixels != std::floor(pixels) ||
      !(pixels >= 1 && pixels < 1e9)) {
    throw InputError(fmt::format(
        "--pixels is {} in line {}; it must be a whole number from 1 on, or a column of them",
        excerpt(text), row.line));
  }
  options.pixels = std::lround(pixels);
  return options;
}

void write_geometry(const GeometryRequest& request, const CaseRow& row, Exchange& exchange) {
  GeometryOptions options = geometry_options(request, row);
  if (row.given.has("centre")) options.centre = row.given.number("centre");
  if (row.given.has("cylinders")) {
    require_different_files(*find(row.given.inputs(), "cylinders"), request.file);
  }
  GeometryFiles files(row.given, options);
  write_files({{request.file, files.bytes_for(request.file)}});
  for (const std::string& warning : files.warnings()) exchange.warn(warning);
}

void require_results(const CheckOptions& options) {
  const Vocabulary vocabulary(options.output);
  const FirstIndex first = vocabulary.first_index(options.prints);
  bool has_result = options.prints.empty();
  for (const std::string& name : options.prints) {
    const std::optional<Meaning> meaning = vocabulary.meaning_of(name, first);
    has_result = has_result || (meaning && meaning->is_result());
    if (meaning && meaning->gradient) {
      throw InputError(
          fmt::format("--prints names single numbers; print a gradient as {} = [...]", name));
    }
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
    if (options.geometry) geometry_options(*options.geometry, exchange.row(commands.size()));
    commands.push_back(command_for(options, exchange.row(commands.size()), sent));
  }

  // One at a time: a solver may well write to the same files in every run.
  for (std::size_t index = 0; index < commands.size(); ++index) {
    settings.report(fmt::format("running case {} of {}", index + 1, commands.size()));
    if (const auto unwritten = failure_of([&] {
          if (options.geometry) write_geometry(*options.geometry, exchange.row(index), exchange);
        })) {
      if (index == 0 && unwritten->bad_input) throw InputError(unwritten->message);
      exchange.fail(index, unwritten->message);
      continue;
    }
    const ProgramRun run = run_program(commands[index], {}, options.time_limit);
    if (run.failure) {
      exchange.fail(index, *run.failure);
    } else if (const auto unreadable = failure_of(
                   [&] { accept_output(index, run.output, options.prints, exchange); })) {
      exchange.fail(index, "the program's output cannot be used: " + unreadable->message);
    }
  }
  return exchange.finish();
}

}  // namespace cylperm
