#include "cli/cases.hpp"

#include <fmt/format.h>

#include "cli/options.hpp"
#include "cylperm/composite/sweep.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm::cli {
namespace {

/// A heading may hold an equals sign; our names do not.
NamedEntry pair_in(const std::string& option, const std::string& text, std::string_view form) {
  const std::size_t sign = text.rfind('=');
  if (sign == std::string::npos || sign == 0 || sign + 1 == text.size()) {
    throw InputError(fmt::format("{} is {}; it must read {}", option, excerpt(text), form));
  }
  return {text.substr(0, sign), text.substr(sign + 1)};
}

/// Adds what these options say.
void read_columns(const Arguments& arguments, const ColumnOptions& names, CylinderColumns& said) {
  for (const std::string& text : arguments.texts(names.column.name())) {
    said.renamed.push_back(pair_in(names.column.name(), text, "THEIRS=OURS"));
  }
  for (const std::string& label : arguments.texts(names.label.name())) said.labels.push_back(label);
  if (const auto text = arguments.text(names.columns.name())) {
    if (!said.headings.empty()) throw InputError("the headings of the cylinders are given twice");
    said.headings = list_in(*text);
  }
}

}  // namespace

Options column_options(const ColumnOptions& names, const std::string& table) {
  return {
      {names.column.name(), "THEIRS=OURS", "Read a heading of " + table + " as one of our columns",
       Option::Use::repeatedly},
      {names.label.name(), "NAME", "This column of it is your own, whatever it is called",
       Option::Use::repeatedly},
      {names.columns.name(), "A,B,...", "Its headings, if it has none; _ passes a column over"}};
}

CylinderColumns cylinder_columns_of(const Arguments& arguments, OtherTable other) {
  CylinderColumns said{.beside_table = other == OtherTable::present};
  read_columns(arguments, option::of_cylinders, said);
  if (other == OtherTable::none) read_columns(arguments, option::of_table, said);
  return said;
}

Options reading_options() {
  return joined({column_options(option::of_table, "the table"),
                 {{"--wide", "INPUT=RESULT",
                   "Each heading that is a number is a value of INPUT, with RESULT under it"}}});
}

ReadOptions reading_of(const Arguments& arguments) {
  CylinderColumns said;
  read_columns(arguments, option::of_table, said);
  ReadOptions options{.defaults = case_of(arguments).inputs(),
                      .renamed = said.renamed,
                      .labels = said.labels,
                      .headings = said.headings,
                      .cylinder_columns = cylinder_columns_of(arguments, OtherTable::present)};
  if (const auto text = arguments.text("--wide")) {
    options.wide = pair_in("--wide", *text, "INPUT=RESULT, as in eps_in=eps_xx");
  }
  return options;
}

bool is_range(const NamedEntry& input) {
  return input.name != "cylinders" && input.text.find(':') != std::string::npos;
}

CaseTable cases_in_range(const Case& given, long digits) {
  if (std::ranges::count_if(given.inputs(), is_range) != 1) {
    throw InputError(
        "give one range, as in --fraction 0.1:0.7:13, or a file of cases with --cases");
  }
  const NamedEntry& range = *std::ranges::find_if(given.inputs(), is_range);
  const std::size_t first = range.text.find(':');
  const std::size_t last = range.text.rfind(':');
  if (first == last) {
    throw InputError(fmt::format("the range {} must read FIRST:LAST:COUNT", excerpt(range.text)));
  }
  const long count = read_integer("the number of steps", range.text.substr(last + 1));

  CaseTable table{{}, given.warnings()};
  for (const Expression& step :
       evenly_spaced(range.text.substr(0, first), range.text.substr(first + 1, last - first - 1),
                     count, digits)) {
    table.rows.push_back({std::ssize(table.rows) + 1, given.with(range.name, step.text()), {}, {}});
  }
  return table;
}

std::vector<std::string> list_in(const std::string& text) {
  return split_line(text, ',', Brackets::protect).entries;
}

}  // namespace cylperm::cli
