#include "cylperm/check/usable_rows.hpp"

#include <fmt/format.h>

#include "cylperm/check/user_options.hpp"
#include "cylperm/check/verdict/row_name.hpp"
#include "cylperm/check/verdict/tolerance.hpp"
#include "cylperm/numeric/evaluate.hpp"
#include "cylperm/numeric/quantity.hpp"

namespace cylperm {
namespace {

/// Names the input that one of the row's numbers needs and lacks.
void require_inputs(const CaseRow& row) {
  for (const Answer& answer : row.answers) {
    if (!answer.number || can_answer(row.given, answer.name)) continue;
    with_context(fmt::format("line {}: {} cannot be checked", row.line, answer.name), [&] {
      row.given.unit_cell();
      if (!row.given.has("at")) {
        throw InputError("at is missing: give the point as x+iy, or in at_re and at_im");
      }
    });
  }
}

/// A list that is cut short would pass on its first values alone.
void require_whole_gradients(const CaseRow& row) {
  const long cylinders = row.given.cylinders() ? std::ssize(row.given.cylinders()->rows) : 1;
  for (const Answer& answer : row.answers) {
    if (!answer.number || !answer.cylinders || *answer.cylinders == cylinders) continue;
    throw InputError(fmt::format(
        "line {}: the gradient with {} is for {} cylinder{}, and the cell has {}", row.line,
        answer.name, *answer.cylinders, *answer.cylinders == 1 ? "" : "s", cylinders));
  }
}

void mark_unusable_rows(std::vector<CaseRow>& rows) {
  for (CaseRow& row : rows) {
    const std::optional<Failure> failure = failure_of([&] {
      if (row.relative_tolerance) {
        with_context(fmt::format("line {}", row.line),
                     [&] { return relative_bound(*row.relative_tolerance); });
      }
      require_inputs(row);
      require_whole_gradients(row);
    });
    if (failure && row.fault.empty()) row.fault = failure->message;
  }
  if (std::ranges::none_of(rows, &std::string::empty, &CaseRow::fault)) {
    throw InputError(rows.front().fault);
  }
}

/// A column rtol that fills every row would leave the option without effect, so beside that option
/// it is the solver's own.
void settle_row_tolerances(CaseTable& table, const CheckOptions& options) {
  if (!options.relative_tolerance) return;
  const PrecisionScope scope(128);
  const Bound asked = relative_bound(*options.relative_tolerance);
  const std::string advice =
      "if it is your solver's own, give " + option::of_table.label.with("rtol");
  if (std::ranges::all_of(table.rows,
                          [](const CaseRow& row) { return row.relative_tolerance.has_value(); })) {
    for (CaseRow& row : table.rows) row.relative_tolerance.reset();
    table.notes.push_back(fmt::format("{} overrules the column rtol, which fills every row; {}",
                                      option::rtol.name(), advice));
  }
  const auto looser = std::ranges::find_if(table.rows, [&](const CaseRow& row) {
    return row.relative_tolerance && asked < magnitude(enclose(*row.relative_tolerance));
  });
  if (looser != table.rows.end()) {
    table.notes.push_back(fmt::format("in line {} the column rtol loosens {}; {}", looser->line,
                                      option::rtol.name(), advice));
  }
}

/// A gradient that is zero by mistake would pass such a check.
void warn_of_common_shift(CaseTable& table) {
  for (const CaseRow& row : table.rows) {
    if (!row.given.cylinders() || row.given.cylinders()->rows.size() < 2) continue;
    for (const Answer& answer : row.answers) {
      const std::optional<Variable> by = variable_of(answer.name);
      if (by != Variable{Parameter::x} && by != Variable{Parameter::y}) continue;
      table.notes.push_back(fmt::format("{} moves all cylinders alike, and so is always 0; {}",
                                        answer.name, names_by_cylinder(answer.name)));
      return;
    }
  }
}

void require_key(const CaseTable& table, const CheckOptions& options) {
  for (const std::string& name : options.key) {
    const bool found = (options.study && is_in_key({name}, options.study->column)) ||
                       std::ranges::any_of(table.rows, [&](const CaseRow& row) {
                         return std::ranges::any_of(
                             std::array{&row.extras, &row.aliases, &row.given.inputs()},
                             [&](const Record* entries) {
                               return std::ranges::any_of(*entries, [&](const NamedEntry& entry) {
                                 return is_in_key({name}, entry.name);
                               });
                             });
                       });
    if (!found) {
      throw InputError(
          fmt::format("{} names {}, which no row has", option::key.name(), excerpt(name)));
    }
  }
}

}  // namespace

void place_lone_cylinders(CaseTable& table, const Expression& centre) {
  for (CaseRow& row : table.rows) {
    if (row.given.has("cylinders")) {
      throw InputError(option::centre.name() +
                       " places a lone cylinder; a list has its own centres");
    }
    row.given = row.given.with("centre", centre.text());
  }
}

void require_answers(const CaseTable& table) {
  if (std::ranges::any_of(table.rows, [](const CaseRow& row) {
        return !row.answers.empty() || !row.fault.empty();
      })) {
    return;
  }
  throw InputError(
      fmt::format("nothing to compare: there is no column of results, such as eps_xx, S2 or Ex{}; "
                  "name one with {}{}",
                  table.reading.columns.empty() ? "" : ", among " + table.reading.headings(),
                  option::of_table.column.with("THEIRS=eps_xx"),
                  option::levels.is_offered() ? ", or a program with --run or --each" : ""));
}

void validate(const CheckOptions& options, const CaseTable& table) {
  if (table.rows.empty()) throw InputError("nothing to compare: there are no rows");
  require_key(table, options);
  if (options.baseline && options.up_to_constant && options.norm != Norm::rms) {
    throw InputError(
        fmt::format("a baseline holds u up to a constant only under {}", option::norm.with("rms")));
  }
  if (options.relative_tolerance) relative_bound(*options.relative_tolerance);
  if (options.program && options.each) throw InputError("give --run or --each, not both");
  if (options.geometry && !options.each) throw InputError("--geometry needs --each");
  if (!options.prints.empty() && !options.each) throw InputError("--prints needs --each");
  if (options.study && !options.study->levels.empty() && !options.program && !options.each) {
    throw InputError("levels need a program to run at them: give --each or --run");
  }
}

void prepare_rows(CaseTable& table, const CheckOptions& options) {
  settle_row_tolerances(table, options);
  mark_unusable_rows(table.rows);
  warn_of_common_shift(table);
}

}  // namespace cylperm
