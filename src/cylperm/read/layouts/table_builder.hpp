#pragma once

#include "cylperm/read/layouts/row_cutter.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {

/// Builds a block for each header in a text. The readers of files and of logs decide which lines
/// are its rows.
class TableBuilder {
 public:
  TableBuilder(std::span<const Line> lines, const HeaderFinder& finder, const ReadOptions& options,
               const Vocabulary& vocabulary, Sheet& sheet)
      : lines_(lines), finder_(finder), options_(options), vocabulary_(vocabulary), sheet_(sheet) {}

  /// Throws InputError if the header shows that columns were left out.
  void open(const Header& header, const Line& line);
  /// For a text that has none.
  void open_under(const Entries& headings);

  const RowCutter& cutter() const { return cutter_.value(); }
  /// Where the rows start in the text.
  std::size_t start() const { return cutter().header().end; }
  bool has_rows() const { return has_rows_; }

  /// The line as a further header. Most of its words must be ours or the last header's, or it is
  /// just a sentence.
  std::optional<Header> further_header(const Line& line, const Entries& entries) const;

  /// See RowCutter::take_subheader; false once there are rows.
  bool take_subheader(const Line& line);

  /// Throws InputError for a row of dots, which shows that rows were left out.
  static void require_no_gap(const Line& line, const Entries& entries);

  /// Rows under other statements go into a block of their own.
  void add_row(const Line& line, Entries entries, const std::vector<Statement>& stated = {});

 private:
  std::vector<std::string_view> sample_from(std::size_t start, long width) const;

  std::span<const Line> lines_;
  const HeaderFinder& finder_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  Sheet& sheet_;
  std::optional<RowCutter> cutter_;
  bool has_rows_ = false;
};

}  // namespace cylperm
