#include "cylperm/read/case_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/block_reader.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm {
namespace {

void attach_cylinders(CaseTable& table, const ReadOptions& options) {
  CylinderFiles files(options.folder, options.cylinder_columns);
  if (options.cylinders) files.add(*find(options.defaults, "cylinders"), options.cylinders);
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

CaseTable read_table(std::string_view bytes, const ReadOptions& options) {
  const Vocabulary vocabulary(options);
  CaseTable table = read_blocks(read_sheet(bytes, options, vocabulary), options, vocabulary);
  require_rows_and_named_headings(table, options);
  if (options.purpose == ReadOptions::Purpose::check ||
      options.purpose == ReadOptions::Purpose::sweep) {
    attach_cylinders(table, options);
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
