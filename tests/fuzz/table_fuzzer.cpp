// Any bytes are either refused with a message or give rows that can be written out again.

#include <cstdint>
#include <cstdlib>

#include "cylperm/check/baseline/earlier_rows.hpp"
#include "cylperm/check/verdict/tolerance.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/read/cylinders/cylinder_file.hpp"
#include "cylperm/read/text/printed_numbers.hpp"
#include "cylperm/write/document.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace cylperm;
  const std::string bytes(data, data + size);
  if (last_numbers(bytes, 3).size() > 3) std::abort();
  failure_of([&] { read_baseline(bytes); });
  failure_of([&] {
    CylinderColumns said;
    if (size % 2 == 1) said.headings = {"x", "y", "radius"};
    const auto cylinders = std::make_shared<const CylinderList>(read_cylinders(bytes, said));
    const Case given =
        Case({{"lattice", "square"}, {"radius", "0.1"}, {"eps_in", "2"}}).with_cylinders(cylinders);
    const UnitCell cell = given.unit_cell();
    if (cell.cylinders.size() != cylinders->rows.size()) std::abort();
  });
  // The length chooses among the ways to read.
  ReadOptions options;
  if (size % 8 == 1) options.headings = {"fraction", "eps_xx"};
  if (size % 8 == 2) options.wide = NamedEntry{"eps_in", "eps_xx"};
  if (size % 8 == 3) options.purpose = ReadOptions::Purpose::program_output;
  if (size % 8 == 4) options.purpose = ReadOptions::Purpose::sweep;
  failure_of([&] {
    const CaseTable table = read_table(bytes, options);
    Document document{"fuzz", {}, Tolerance(table.rows, {}).digits(), false, {}, {}, {{"rows"}}};
    std::vector<ResultRow>& rows = document.lists.front().rows;
    for (const CaseRow& row : table.rows) {
      if (row.line < 1) std::abort();
      add_extras(rows.emplace_back(ResultRow{row.given.inputs()}), row.extras);
      failure_of([&] { row.given.unit_cell(); });
    }
    if (to_json(document).empty() || to_csv(rows).find('\0') != std::string::npos) std::abort();
    to_text(rows);
  });
  return 0;
}
