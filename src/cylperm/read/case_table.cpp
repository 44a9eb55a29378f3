#include "cylperm/read/case_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/block_reader.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"
#include "cylperm/read/text/units.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm {
namespace {

CaseTable read_rows(std::string_view bytes, const ReadOptions& options) {
  const Vocabulary vocabulary(options);
  CaseTable table = read_blocks(read_sheet(bytes, options, vocabulary), options, vocabulary);
  require_rows_and_named_headings(table, options);
  return table;
}

CaseTable with_cylinders(CaseTable table, CylinderFiles& files) {
  for (CaseRow& row : table.rows) {
    if (!row.given.has("cylinders") || !row.fault.empty()) continue;
    if (const auto failure = failure_of([&] { row.given = files.attach(row.given); })) {
      row.fault = fmt::format("line {}: {}", row.line, failure->message);
    }
    for (const std::string& warning : row.given.warnings()) {
      if (std::ranges::count(table.notes, warning) == 0) table.notes.push_back(warning);
    }
    for (const std::string& remark : row.given.remarks()) {
      std::vector<std::string>& supplied = table.reading.supplied;
      if (std::ranges::count(supplied, remark) == 0) supplied.push_back(remark);
    }
  }
  return table;
}

bool are_one_length(const NamedEntry& a, const NamedEntry& b) {
  return a.text == b.text ||
         (power_of_length(a.text) && power_of_length(a.text) == power_of_length(b.text));
}

CaseTable without_faults(CaseTable table) {
  for (const CaseRow& row : table.rows) {
    if (!row.fault.empty()) throw InputError(row.fault);
  }
  return table;
}

}  // namespace

std::string Reading::headings() const {
  constexpr std::size_t most_shown = 20;
  std::vector<std::string> shown;
  for (const ColumnReading& column : columns) {
    if (shown.size() < most_shown) shown.push_back(excerpt(column.heading));
  }
  return fmt::format("{}{}", fmt::join(shown, ", "), shown.size() < columns.size() ? ", …" : "");
}

std::vector<Answer> numbered(std::vector<Answer> values, const Gradient& gradient) {
  for (long position = 0; position < std::ssize(values); ++position) {
    values[position].name = gradient.derivative_at(position);
    values[position].cylinders = std::ssize(values) / gradient.values_per_cylinder();
  }
  return values;
}

NamedEntry length_of_lists(const CaseTable& table) {
  std::optional<NamedEntry> length;
  for (const CaseRow& row : table.rows) {
    const std::shared_ptr<const CylinderList>& list = row.given.cylinders();
    if (!list) continue;
    if (length && !are_one_length(*length, list->length)) return {"cylinders", "various"};
    length = list->length;
  }
  return length.value_or(NamedEntry());
}

CaseTable read_table(std::string_view bytes, const ReadOptions& options) {
  if (options.purpose != ReadOptions::Purpose::check &&
      options.purpose != ReadOptions::Purpose::sweep) {
    return read_rows(bytes, options);
  }
  CylinderFiles files(options.folder, options.cylinder_columns);
  if (options.cylinders) files.add(*find(options.defaults, "cylinders"), options.cylinders);
  CaseTable table = with_cylinders(read_rows(bytes, options), files);

  ReadOptions measured = options;
  measured.length = length_of_lists(table);
  if (measured.length.text.empty()) return table;
  const NamedEntry& own = table.reading.length;
  // Only the rows could name the lists, whose unit the table's own units depend on.
  if (own.text.empty()) return with_cylinders(read_rows(bytes, measured), files);
  if (power_of_length(measured.length.text) && !are_one_length(own, measured.length)) {
    table.notes.push_back(
        fmt::format("{} and the cylinders' {} have different units, which are not converted",
                    excerpt(own.name), excerpt(measured.length.name)));
  }
  return table;
}

CaseTable read_table_file(const std::string& path, const ReadOptions& options) {
  const std::string bytes = read_file(path);
  ReadOptions placed = options;
  placed.folder = std::filesystem::path(path).parent_path();
  return with_context(path, [&] { return read_table(bytes, placed); });
}

CaseTable read_cases(std::string_view bytes, const Record& defaults) {
  return without_faults(read_table(bytes, {defaults}));
}

CaseTable read_case_file(const std::string& path, const Record& defaults) {
  CaseTable table = read_table_file(path, {defaults});
  return with_context(path, [&] { return without_faults(std::move(table)); });
}

}  // namespace cylperm
