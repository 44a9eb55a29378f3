#include <fmt/format.h>

#include "cylperm/lattice/lattice.hpp"
#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns.hpp"
#include "cylperm/read/header.hpp"
#include "cylperm/read/raw_table.hpp"
#include "cylperm/read/split.hpp"
#include "cylperm/read/written_number.hpp"

namespace cylperm {
namespace {

using Cells = std::vector<std::string>;

long count_filled(const Cells& cells) {
  return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
}

/// Between spaces, "0.3 + 1.1i" and "0.3 +1.1i" are still one number.
Cells join_complex_parts(const Cells& words) {
  Cells cells;
  for (const std::string& word : words) {
    const bool sign = is_one_of(word, {"+", "-", "\u2212"});
    const bool imaginary_part =
        (word.starts_with('+') || word.starts_with('-')) &&
        (word.ends_with('i') || word.ends_with('j') || word.ends_with("im"));
    const bool awaited =
        !cells.empty() && (cells.back().ends_with('+') || cells.back().ends_with('-') ||
                           cells.back().ends_with("\u2212"));
    if (!cells.empty() && (sign || imaginary_part || awaited)) {
      cells.back() += word;
    } else {
      cells.push_back(word);
    }
  }
  return cells;
}

/// A line of dashes, as under the header of a Markdown table.
bool is_rule(std::string_view line) {
  return line.find("--") != std::string_view::npos &&
         line.find_first_not_of("-=+|:,; \t") == std::string_view::npos;
}

class DelimitedReader {
 public:
  explicit DelimitedReader(std::string_view text)
      : header_(find_header(text)),
        rest_(text.substr(header_.end)),
        line_(1 + std::ranges::count(text.substr(0, header_.end), '\n')) {
    for (; header_.headings.back().empty(); ++unnamed_at_end_) header_.headings.pop_back();
    table_.headings = header_.headings;
    first_is_ours_ = recognise_column(header_.headings.front()).has_value();
    last_is_ours_ = recognise_column(header_.headings.back()).has_value();
  }

  RawTable read() {
    while (!rest_.empty()) {
      const std::string_view line = rest_.substr(0, rest_.find('\n'));
      const std::size_t length =
          is_skipped(line) ? std::min(line.size() + 1, rest_.size()) : read_row(line);
      line_ += std::ranges::count(rest_.substr(0, length), '\n');
      rest_.remove_prefix(length);
    }
    table_.semicolon_separated = header_.delimiter == ';';
    return std::move(table_);
  }

 private:
  long width() const { return std::ssize(header_.headings); }

  SplitRecord split(std::string_view text, char delimiter) const {
    const bool blank = delimiter == blank_delimiter;
    SplitRecord record = split_record(text, delimiter, blank ? Brackets::protect : Brackets::plain);
    const auto too_many = [&] {
      while (std::ssize(record.cells) > width() && record.cells.back().empty()) {
        record.cells.pop_back();
      }
      return std::ssize(record.cells) > width();
    };
    if (too_many() && !blank) record = split_record(text, delimiter, Brackets::protect);
    if (too_many() && blank) {
      const auto comment =
          std::find_if(record.cells.begin() + width(), record.cells.end(), comment_mark_length);
      record.cells.erase(comment, record.cells.end());
    }
    if (too_many() && blank) record.cells = join_complex_parts(record.cells);
    too_many();
    return record;
  }

  bool is_skipped(std::string_view line) const {
    if (trimmed(line).empty() || is_rule(line) || is_fence(line)) return true;
    const std::size_t mark = comment_mark_length(line);
    if (mark == 0) return false;
    // "#1" in a column of the user's own is a label, and "#N/A" a value that went wrong.
    const bool fits = std::ssize(split(line, header_.delimiter).cells) == width();
    const bool label =
        !first_is_ours_ && header_.delimiter != blank_delimiter && line[mark - 1] != ' ';
    return !(fits && (label || trimmed(line).starts_with("#N/A")));
  }

  /// NumPy writes a header as it is given, whatever separates the numbers.
  void settle_delimiter(std::string_view line) {
    if (width() == 1 && line.find(';') == std::string_view::npos) header_.delimiter = ';';
    if (!header_.commented && header_.delimiter != '\t') return;
    for (const char delimiter : {header_.delimiter, ',', ';', '\t', blank_delimiter}) {
      if (std::ssize(split(line, delimiter).cells) != width()) continue;
      header_.delimiter = delimiter;
      return;
    }
  }

  /// A separator at the header's end starts a column only if the first row fills it.
  void admit_unnamed_columns(std::string_view line) {
    const long cells = std::ssize(split(line, header_.delimiter).cells);
    if (cells <= width() || cells > width() + unnamed_at_end_) return;
    header_.headings.resize(cells);
    table_.headings = header_.headings;
    last_is_ours_ = false;
  }

  /// A footer or a subtitle: words where a row would have numbers.
  bool is_prose(const Cells& cells) const {
    const bool shaped_like_row = header_.delimiter == blank_delimiter ? std::ssize(cells) == width()
                                                                      : count_filled(cells) > 1;
    if (shaped_like_row || header_.recognised < 2) return false;
    const auto first =
        std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); });
    const bool word = is_letter(first->front()) || (first->front() & 0x80) != 0;
    return word && !try_expression(*first) && lower_case(*first) != "nan" &&
           failure_of([&] { Lattice::named(*first); }) &&
           (first_is_ours_ || std::ssize(cells) == 1 || first->find(' ') != std::string::npos);
  }

  /// Returns the characters used.
  std::size_t read_row(std::string_view line) {
    if (table_.rows.empty()) {
      settle_delimiter(line);
      admit_unnamed_columns(line);
    }
    auto [cells, length, open_quote] = split(rest_, header_.delimiter);
    if (open_quote) {
      throw InputError(fmt::format("line {}: a quotation mark is never closed", line_));
    }
    if (count_filled(cells) == 0 || cells == header_.headings) return length;
    if (is_prose(cells)) {
      constexpr std::size_t most_notes = 20;
      if (table_.notes.size() < most_notes) {
        table_.notes.push_back(fmt::format("line {} is not a row: {}", line_, excerpt(line)));
      }
      return length;
    }
    fit_to_header(cells);
    table_.add({line_, std::move(cells)});
    return length;
  }

  void fit_to_header(Cells& cells) const {
    const bool blank = header_.delimiter == blank_delimiter;
    // R and pandas print row numbers under no heading. With commas, these may be decimal commas.
    const auto rows = table_.rows.size();
    if (blank && std::ssize(cells) == width() + 1 &&
        is_one_of(cells.front(), {std::to_string(rows), std::to_string(rows + 1)})) {
      cells.erase(cells.begin());
    }
    if (std::ssize(cells) > width() || (blank && std::ssize(cells) < width())) {
      throw InputError(
          fmt::format("line {}, column {}: the row has {} cells and the header {}{}", line_,
                      std::min(std::ssize(cells), width()) + 1, cells.size(), width(),
                      header_.delimiter == ','
                          ? "; with decimal commas, separate the cells by semicolons or quote them"
                          : ""));
    }
    cells.resize(width());
    if (const std::size_t comment = cells.back().find(" #");
        last_is_ours_ && comment != std::string::npos) {
      cells.back().erase(comment);
    }
  }

  Header header_;
  std::string_view rest_;
  long line_;
  long unnamed_at_end_ = 0;
  bool first_is_ours_ = false;
  bool last_is_ours_ = false;
  RawTable table_;
};

}  // namespace

RawTable read_delimited(std::string_view text) { return DelimitedReader(text).read(); }

}  // namespace cylperm
