#include "cylperm/read/case_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/block_reader.hpp"
#include "cylperm/read/cylinder_file.hpp"
#include "cylperm/system/files.hpp"

namespace cylperm {
namespace {

/// A mistyped option would otherwise do nothing, in silence.
void require_named_headings(const Reading& reading, const ReadOptions& options) {
  const auto require = [&](const std::string& name, std::string_view option) {
    if (std::ranges::any_of(reading.columns, [&](const ColumnReading& column) {
          return names_heading(name, column.heading);
        })) {
      return;
    }
    throw InputError(fmt::format("{} names {}, but the headings are {}", option, excerpt(name),
                                 reading.headings()));
  };
  for (const NamedEntry& renamed : options.renamed) require(renamed.name, "--column");
  for (const std::string& label : options.labels) require(label, "--label or --study");
}

CaseTable read_any_rows(std::string_view bytes, const ReadOptions& options) {
  const Vocabulary vocabulary(options);
  Sheet sheet = read_sheet(bytes, options, vocabulary);
  CaseTable table{{}, std::move(sheet.warnings), {{}, {}, std::move(sheet.passed_over)}};
  for (Block& block : sheet.blocks) {
    read_block(block, options, vocabulary, table);
    block = {};
  }
  return table;
}

void attach_cylinders(CaseTable& table, const ReadOptions& options) {
  CylinderFiles files(options.folder);
  if (options.cylinders) files.add(*find(options.defaults, "cylinders"), options.cylinders);
  for (CaseRow& row : table.rows) {
    if (!row.given.has("cylinders") || !row.fault.empty()) continue;
    if (const auto failure = failure_of([&] { row.given = files.attach(row.given); })) {
      row.fault = fmt::format("line {}: {}", row.line, failure->message);
    }
    for (const std::string& warning : row.given.warnings()) {
      if (std::ranges::count(table.notes, warning) == 0) table.notes.push_back(warning);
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
  CaseTable table = read_any_rows(bytes, options);
  if (table.rows.empty()) {
    throw InputError("it has a header but no rows" +
                     (table.notes.empty() ? "" : "; " + table.notes.front()));
  }
  if (!options.shared_with_program) require_named_headings(table.reading, options);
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

CaseTable read_answers(std::string_view bytes) {
  return without_faults(read_any_rows(bytes, {.purpose = ReadOptions::Purpose::program_output}));
}

}  // namespace cylperm
