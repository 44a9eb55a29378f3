#pragma once

#include <set>

#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/layouts/text_table.hpp"
#include "cylperm/read/reading.hpp"

namespace cylperm {

/// An input that a title or a comment states, as in "# eps_ex = 2".
struct Statement {
  long line;
  NamedEntry entry;
  /// As Assignment::qualifier.
  std::string qualifier = {};
};

/// The warning for a value that was taken from the last words of its name.
std::string guess_from(const std::string& qualifier, const std::string& name,
                       const Meaning& meaning);

/// Rows under one header.
struct Block {
  TextTable table;
  std::vector<Statement> stated = {};
  /// Whether it has no header of its own, but goes on from the last block under other statements.
  bool continues = false;
  /// Headings that are known to change nothing, though they are not ours.
  std::set<std::string> harmless = {};
};

/// A file, cut up so that every line is in a block, passed over as what it was taken for, or warned
/// of.
struct Sheet {
  std::vector<Block> blocks;
  std::map<std::string, std::vector<long>> passed_over;
  std::vector<std::string> warnings;
  /// As Reading::matrices.
  std::vector<std::string> matrices = {};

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
Sheet read_log_sheet(std::string_view text, const ReadOptions& options,
                     const Vocabulary& vocabulary);

/// Leaves each gradient packed in one entry. If no entry is a list, the rows are the cylinders of
/// one case, and become one row; throws InputError if an input or another result then changes.
void pack_gradients(TextTable& table, const Vocabulary& vocabulary);

/// Gives each number in a heading rows of its own (ReadOptions::wide).
void unfold_wide(Block& block, const NamedEntry& wide);

}  // namespace cylperm
