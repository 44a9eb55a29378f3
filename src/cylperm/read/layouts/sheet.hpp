#pragma once

#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/layouts/text_table.hpp"
#include "cylperm/read/reading.hpp"

namespace cylperm {

/// An input that a title or a comment states, as in "# eps_ex = 2".
struct Statement {
  long line;
  NamedEntry entry;
};

/// Rows under one header.
struct Block {
  TextTable table;
  std::vector<Statement> stated = {};
};

/// A file, cut up so that every line is in a block, passed over as what it was taken for, or warned
/// of.
struct Sheet {
  std::vector<Block> blocks;
  std::map<std::string, std::vector<long>> passed_over;
  std::vector<std::string> warnings;

  void pass_over(long line, const std::string& kind) { passed_over[kind].push_back(line); }
  /// Also passes the line over.
  void warn(long line, const std::string& warning);
};

/// Reads any of the forms of docs/formats.md, in any of the encodings of decode_text.
/// Throws InputError, with the line, if the file has no table.
Sheet read_sheet(std::string_view bytes, const ReadOptions& options, const Vocabulary& vocabulary);

// The readers behind read_sheet. Each takes decoded text.
Sheet read_text_sheet(std::string_view text, const ReadOptions& options,
                      const Vocabulary& vocabulary);
Sheet read_json_sheet(std::string_view text, const ReadOptions& options,
                      const Vocabulary& vocabulary);
/// Empty unless the text is a tensor and nothing else, as NumPy, MATLAB or Mathematica print one.
std::optional<Sheet> read_matrix_sheet(std::string_view text);

/// Gives each number in a heading rows of its own (ReadOptions::wide).
void unfold_wide(Block& block, const NamedEntry& wide);

}  // namespace cylperm
