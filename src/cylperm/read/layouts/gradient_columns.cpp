// A table has a gradient either within each entry of a column, or down the column.

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/evidence.hpp"
#include "cylperm/read/layouts/sheet.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

bool holds_list(const std::string& entry) {
  return is_packed(entry) || entry.starts_with('[') || opens_matrix(entry);
}

/// The entry that stands for a whole column, once the rows are the cylinders of one case.
std::string joined_column(const TextTable& table, std::size_t column,
                          const Vocabulary& vocabulary) {
  const std::string& heading = table.headings[column];
  const std::optional<Meaning> meaning = vocabulary.meaning_of(heading);
  Entries entries;
  for (const TextRow& row : table.rows) entries.push_back(row.entries[column]);
  if (meaning && meaning->gradient) {
    if (meaning->gradient->values_per_cylinder() == 1) return packed(entries);
    throw InputError(fmt::format(
        "the column {} has one number in a row; give x and y a column each", excerpt(heading)));
  }
  if (std::ranges::count(entries, entries.front()) == std::ssize(entries)) return entries.front();
  // "fibre" is likelier a cylinder's number here than its material.
  if (!meaning || meaning->is_bare_material()) {
    with_context("the column " + excerpt(heading), [&] { require_rising(entries); });
    const bool counts = holds_whole_numbers({entries.begin(), entries.end()}) &&
                        (entries.front() == "0" || entries.front() == "1");
    return counts ? "" : fmt::format("{} to {}", entries.front(), entries.back());
  }
  throw InputError(
      fmt::format("the column {} changes, but the rows are the cylinders of one case; if it is "
                  "your own, give {}",
                  excerpt(heading), vocabulary.options().label.with(heading)));
}

void join_rows(TextTable& table, const Vocabulary& vocabulary) {
  TextRow joined{table.rows.front().line, {}};
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    joined.entries.push_back(joined_column(table, column, vocabulary));
  }
  for (const TextRow& row : table.rows) {
    if (joined.fault.empty()) joined.fault = row.fault;
  }
  table.rows = {std::move(joined)};
}

void pack_entry(TextRow& row, std::size_t column, const Gradient& gradient) {
  std::string& entry = row.entries[column];
  if (entry.empty() || is_packed(entry)) return;
  const auto failure = failure_of([&] { entry = packed(gradient.in_order(matrix_in(entry))); });
  if (failure && row.fault.empty()) {
    row.fault = fmt::format("line {}: {}", row.line, failure->message);
  }
}

}  // namespace

void pack_gradients(TextTable& table, const Vocabulary& vocabulary) {
  std::map<std::size_t, Gradient> gradients;
  bool has_lists = false;
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const std::optional<Meaning> meaning = vocabulary.meaning_of(table.headings[column]);
    if (!meaning || !meaning->gradient) continue;
    gradients.emplace(column, *meaning->gradient);
    for (const TextRow& row : table.rows) has_lists = has_lists || holds_list(row.entries[column]);
  }
  if (gradients.empty() || table.rows.empty()) return;
  if (!has_lists) return join_rows(table, vocabulary);
  for (TextRow& row : table.rows) {
    for (const auto& [column, gradient] : gradients) pack_entry(row, column, gradient);
  }
}

}  // namespace cylperm
