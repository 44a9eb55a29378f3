#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/columns/block_reader.hpp"

namespace cylperm {

CaseTable read_answers(std::string_view bytes) {
  const ReadOptions options{.purpose = ReadOptions::Purpose::program_output};
  const Vocabulary vocabulary(options);
  // Release 1.0 gave no rows for a header alone.
  CaseTable table = read_blocks(read_sheet(bytes, options, vocabulary), options, vocabulary);
  for (const CaseRow& row : table.rows) {
    if (!row.fault.empty()) throw InputError(row.fault);
  }
  return table;
}

}  // namespace cylperm
