#include "released/cylperm/io/raw_table.hpp"

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/layouts/sheet.hpp"
#include "released/cylperm/io/header.hpp"

namespace cylperm {
namespace {

/// One table, with every heading that any block has.
RawTable merged(Sheet sheet) {
  RawTable whole;
  whole.notes = std::move(sheet.warnings);
  for (Block& block : sheet.blocks) {
    const std::vector<std::string> earlier = whole.headings;
    std::vector<std::size_t> columns;
    for (const std::string& heading : block.table.headings) {
      const auto known = std::ranges::find(earlier, heading);
      columns.push_back(known == earlier.end() ? whole.headings.size() : known - earlier.begin());
      if (known == earlier.end()) whole.headings.push_back(heading);
    }
    for (TextRow& row : block.table.rows) {
      if (!row.fault.empty()) throw InputError(row.fault);
      RawRow placed{row.line, std::vector<std::string>(whole.headings.size())};
      for (std::size_t index = 0; index < columns.size(); ++index) {
        placed.cells[columns[index]] = std::move(row.entries[index]);
      }
      whole.add(std::move(placed));
    }
    whole.semicolon_separated = block.table.semicolon_separated;
  }
  for (RawRow& row : whole.rows) row.cells.resize(whole.headings.size());
  return whole;
}

}  // namespace

void RawTable::add(RawRow row) {
  require_table_limits(std::ssize(rows) + 1, std::ssize(headings));
  rows.push_back(std::move(row));
}

Header find_header(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  const std::optional<PlacedHeader> first = HeaderFinder(text, {}, Vocabulary()).first(lines);
  if (!first) throw_no_header(lines, {});
  return first->header;
}

RawTable read_raw_table(std::string_view bytes) {
  return merged(read_sheet(bytes, {}, Vocabulary()));
}
RawTable read_delimited(std::string_view text) {
  return merged(read_text_sheet(text, {}, Vocabulary()));
}
RawTable read_json_table(std::string_view text) {
  return merged(read_json_sheet(text, {}, Vocabulary()));
}

}  // namespace cylperm
