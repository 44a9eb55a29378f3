#pragma once

#include <span>

#include "cylperm/read/layouts/header.hpp"
#include "cylperm/read/text/alignment.hpp"
#include "cylperm/read/text/entry_text.hpp"

namespace cylperm {

/// Cuts the lines under one header into entries, and says what each line looks like.
class RowCutter {
 public:
  /// `line` is the header's own text. `sample` has some of its rows, which show what it cannot:
  /// their true delimiter, headings of several words, and columns without a heading.
  RowCutter(Header header, std::string_view line, std::span<const std::string_view> sample,
            const Vocabulary& vocabulary);

  const Header& header() const { return header_; }
  long width() const { return std::ssize(header_.headings); }

  /// The record at the front of `text`.
  SplitLine cut(std::string_view text) const;

  /// Makes the entries as many as the headings. Returns why they do not fit, if they do not.
  std::string fit(Entries& entries) const;

  /// If the line goes on with the header, by units, types or the names of an index, takes those in.
  bool take_subheader(const Entries& entries);

  /// Whether a line that starts with a comment mark is a row all the same: "#1" may be a label, and
  /// "#DIV/0!" is a value that went wrong.
  bool is_row_despite_mark(std::string_view line) const;

  /// A footer or a subtitle: words, with too few numbers to be a damaged row.
  bool is_prose(const Entries& entries, std::string_view line) const;

  /// As many entries as headings, with a number under each of ours that needs one.
  bool is_complete(const Entries& entries) const;

  /// Whether it has the look of a row, however damaged: several entries, which are mostly numbers.
  bool resembles_row(const Entries& entries) const;

  /// Whether it has more than dashes under any heading of ours but the first.
  bool has_our_entries(const Entries& entries) const;

  /// The entry under the first heading; empty if that is a result.
  std::optional<std::string> key_of(const Entries& entries) const;

 private:
  enum class Kind { own, word, number, result };

  bool is_blank() const { return header_.delimiter == blank_delimiter; }
  bool is_ours(std::size_t column) const { return kinds_[column] != Kind::own; }
  SplitLine cut(std::string_view text, char delimiter) const;
  std::size_t key_column() const;
  void choose_delimiter(std::span<const std::string_view> sample);
  bool align(std::string_view line, std::span<const std::string_view> sample, long count);
  void add_unnamed_columns(std::string_view row, long unnamed_at_end);
  void classify_headings();

  Header header_;
  const Vocabulary* vocabulary_;
  std::vector<Kind> kinds_;
  /// Of the headings, if spaces lay the table out.
  Spans spans_;
};

}  // namespace cylperm
