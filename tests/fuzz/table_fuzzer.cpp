// Any bytes are either refused with a message or give rows that can be written out again.

#include <cstdint>
#include <cstdlib>

#include "cylperm/check/tolerance.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/case_table.hpp"
#include "cylperm/write/document.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace cylperm;
  failure_of([&] {
    const CaseTable table = read_cases(std::string(data, data + size));
    Document document{"fuzz", {}, Tolerance(table.rows, {}).digits(), false, {}, {}, {{"rows"}}};
    std::vector<ResultRow>& rows = document.lists.front().rows;
    for (const CaseRow& row : table.rows) {
      if (row.line < 1) std::abort();
      add_extras(rows.emplace_back(ResultRow{row.given.inputs()}), row.extras);
      failure_of([&] { row.given.composite(); });
    }
    if (to_json(document).empty() || to_csv(rows).find('\0') != std::string::npos) std::abort();
    to_text(rows);
  });
  return 0;
}
