#pragma once

#include "cylperm/read/layouts/header.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {

/// Cuts the lines under one header into entries, and says what each line looks like.
class RowCutter {
 public:
  /// `line` is the header's own text, which shows where aligned columns start.
  RowCutter(Header header, std::string_view line, const Vocabulary& vocabulary);

  const Header& header() const { return header_; }
  long width() const { return std::ssize(header_.headings); }

  /// Learns from the first row what the header cannot tell: its true delimiter, and columns without
  /// a heading.
  void adapt_to(std::string_view first_row);

  /// The record at the front of `text`.
  SplitLine cut(std::string_view text) const;

  /// Makes the entries as many as the headings. Returns why they do not fit, if they do not.
  std::string fit(Entries& entries) const;

  /// Whether a line that starts with a comment mark is a row all the same: "#1" may be a label, and
  /// "#DIV/0!" is a value that went wrong.
  bool is_row_despite_mark(std::string_view line) const;

  /// A footer or a subtitle: words, with too few numbers to be a damaged row.
  bool is_prose(const Entries& entries, std::string_view line) const;

  /// As many entries as headings, with a number under each of ours that needs one.
  bool is_complete(const Entries& entries) const;

 private:
  bool is_blank() const { return header_.delimiter == blank_delimiter; }
  SplitLine cut(std::string_view text, char delimiter) const;
  std::optional<Entries> cut_at_offsets(std::string_view line) const;
  void add_heading(std::size_t position);

  Header header_;
  /// For each heading: whether it is ours, and whether it then holds numbers.
  std::vector<bool> ours_;
  std::vector<bool> numeric_;
  long unnamed_at_end_ = 0;
  /// Where each heading starts, if they stand two or more spaces apart.
  std::vector<std::size_t> offsets_;
};

}  // namespace cylperm
