// A file of text. Each line is a header, a row, a named value, a comment or a title, or is warned
// of.

#include <fmt/format.h>

#include <utility>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/layouts/listing.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/layouts/table_builder.hpp"
#include "cylperm/read/text/matrix_text.hpp"
#include "cylperm/read/text/spelling.hpp"

namespace cylperm {
namespace {

/// As "ERROR: no convergence" does, which is no title wherever it stands.
bool raises_alarm(std::string_view line) {
  const std::vector<std::string> words = words_in(line);
  const bool labelled = line.find(':') != std::string_view::npos;
  const std::string lower = lower_case(line);
  return lower.find("no converg") < lower.size() || lower.find("not converg") < lower.size() ||
         (labelled && !words.empty() && is_one_of(words.front(), {"error", "warning", "fatal"})) ||
         std::ranges::any_of(words, [](const std::string& word) {
           return is_one_of(word, {"failed", "diverged", "aborted", "traceback"});
         });
}

bool is_summary_word(std::string_view entry) {
  return is_one_of(squeezed(entry),
                   {"overall", "total", "sum", "mean", "average", "avg", "median", "std", "order",
                    "rate", "slope", "eoc", "fit", "extrapolated", "richardson", "limit"});
}

/// What pandas ends a frame with, as in "[3 rows x 7 columns]" or "dtype: float64".
bool is_footer_of_frame(std::string_view line) {
  return (line.starts_with('[') && line.ends_with(" columns]")) ||
         line.find("dtype: ") < line.size();
}

class TextReader {
 public:
  TextReader(std::string_view text, const ReadOptions& options, const Vocabulary& vocabulary)
      : text_(text),
        lines_(lines_of(text)),
        options_(options),
        vocabulary_(vocabulary),
        finder_(text, options, vocabulary),
        tables_(lines_, finder_, options, vocabulary, sheet_) {}

  Sheet read() {
    constexpr std::size_t searched = 500;
    if (!options_.headings.empty()) {
      tables_.open_under(options_.headings);
    } else if (std::optional<ScannedLines> saved = scan_octave_text(lines_)) {
      return read_listing(std::move(*saved));
    } else if (const auto first =
                   finder_.first(std::span(lines_).first(std::min(searched, lines_.size())))) {
      tables_.open(first->header, lines_[first->index]);
      for (const Line& line : std::span(lines_).first(first->index)) read_above_header(line);
    } else {
      return read_listing(scan_for_assignments(lines_, vocabulary_));
    }

    next_ = tables_.start();
    for (const Line& line : lines_) {
      if (line.start >= next_ && !is_layout(line.text)) read_under_header(line);
    }
    for (const Line& line : subtitles_) warn_of(line);
    add_listing(scan_for_assignments(own_values_, vocabulary_).assignments, vocabulary_,
                Unanswered::fails, sheet_);
    return std::move(sheet_);
  }

 private:
  void warn_of(const Line& line) {
    sheet_.warn(line.number, "is not a row: " + excerpt(line.text));
  }

  Sheet read_listing(ScannedLines scanned) {
    if (options_.purpose == ReadOptions::Purpose::cylinders) {
      throw_no_header(lines_, options_, vocabulary_);
    }
    for (const Line& line : scanned.comments) read_aside(line, "comments");
    const long first = scanned.assignments.empty() ? 0 : scanned.assignments.front().line;
    for (const Line& line : scanned.others) {
      const bool title = line.number < first && !raises_alarm(line.text) &&
                         std::ranges::none_of(line.text, is_digit);
      if (title || is_accuracy_line(line.text) || is_footer_of_frame(line.text)) {
        sheet_.pass_over(line.number, "titles");
      } else {
        sheet_.warn(line.number, "is not understood: " + excerpt(line.text));
      }
    }
    for (const Line& line : scanned.unread) {
      sheet_.warn(line.number, "names a value that cannot be read: " + excerpt(line.text));
    }
    for (const Assignment& each : scanned.assignments) {
      const std::optional<Meaning> meaning = meaning_of(each, vocabulary_);
      if (each.value.size() > 1) sheet_.matrices.push_back(each.name);
      if (meaning && !each.qualifier.empty()) {
        sheet_.warn(each.line, guess_from(each.qualifier, each.name, *meaning));
      }
    }

    spread_tensors(scanned.assignments, vocabulary_);
    if (!add_listing(scanned.assignments, vocabulary_, Unanswered::fails, sheet_)) {
      throw_no_header(lines_, options_, vocabulary_);
    }
    for (Block& block : sheet_.blocks) block.stated = stated_;
    if (restated_) {
      throw InputError(
          "its comments give an input more than once; remove their comment marks, or write a "
          "table");
    }
    return std::move(sheet_);
  }

  /// Notes the inputs that the line states for the rows under it. Returns whether it gives a
  /// result.
  bool take_statements(const Line& line) {
    bool has_result = false;
    for (const Assignment& each : assignments_in(line, vocabulary_).assignments) {
      const std::optional<Meaning> meaning = meaning_of(each, vocabulary_);
      if (!meaning || is_one_of(meaning->column.name, {"at", "side", "rtol"})) continue;
      has_result = has_result || (meaning->is_result() && is_numberlike(each.text()));
      if (meaning->is_result()) continue;
      const auto is_replaced = [&](const Statement& earlier) {
        return earlier.entry.name == each.name;
      };
      restated_ = std::erase_if(stated_, is_replaced) > 0 || restated_;
      stated_.push_back({line.number, {each.name, each.text()}, each.qualifier});
    }
    return has_result;
  }

  void read_aside(const Line& line, const std::string& kind) {
    take_statements(line);
    sheet_.pass_over(line.number, kind);
  }

  void read_above_header(const Line& line) {
    if (is_layout(line.text)) return;
    if (comment_mark_length(line.text) > 0) return read_aside(line, "comments");
    const RowCutter& cutter = tables_.cutter();
    const Entries entries = cutter.cut(line.text).entries;
    // A spreadsheet's parameter: its name in one entry, and its value in the next.
    if (entries.size() > 1 && vocabulary_.meaning_of(entries[0]) &&
        std::ranges::count(entries, "") + 2 == std::ssize(entries)) {
      const std::string statement = entries[0] + " = " + entries[1];
      return read_title({line.number, line.start, statement});
    }
    if (cutter.width() > 1 && cutter.is_complete(entries) &&
        std::ranges::count_if(entries, starts_with_number) > 1) {
      throw InputError(fmt::format(
          "line {} looks like a row, but stands above the header; move it, or mark it as a comment",
          line.number));
    }
    read_title(line);
  }

  void read_title(const Line& line) {
    const std::vector<Entries> numbers = matrix_in(line.text);
    if (take_statements(line) || raises_alarm(line.text) ||
        (!numbers.empty() && numbers.front().size() > 1)) {
      return warn_of(line);
    }
    sheet_.pass_over(line.number, "titles");
  }

  void read_under_header(const Line& line) {
    if (is_accuracy_line(line.text) || is_footer_of_frame(line.text)) {
      return sheet_.pass_over(line.number, "titles");
    }
    if (is_own_value(line.text)) return own_values_.push_back(line);
    if (tables_.take_subheader(line)) return;

    const RowCutter& cutter = tables_.cutter();
    if (comment_mark_length(line.text) > 0 && !cutter.is_row_despite_mark(line.text)) {
      return read_comment(line);
    }
    auto [entries, length, open_quote] = cutter.cut(text_.substr(line.start));
    if (open_quote) {
      throw InputError(fmt::format("line {}: a quotation mark is never closed", line.number));
    }
    next_ = line.start + length;
    // A lone column's missing value is written "".
    const bool empty = std::ranges::all_of(entries, &std::string::empty);
    if ((empty && line.text != R"("")") || open_further(line, entries)) return;
    TableBuilder::require_no_gap(line, entries);
    if (!options_.headings.empty() && !tables_.has_rows() && entries.size() > 1 &&
        std::ranges::none_of(entries, is_numberlike)) {
      return read_title(line);
    }
    if (!empty && cutter.is_prose(entries, line.text)) return read_prose(line);
    const std::optional<std::string> key = cutter.key_of(entries);
    if (key && take_summary(line, *key, cutter.has_our_entries(entries))) return;

    numbered_rows_ = !key || !starts_with_number(*key) ? 0
                     : tables_.has_rows()              ? numbered_rows_ + 1
                                                       : 1;
    for (const Line& subtitle : std::exchange(subtitles_, {})) {
      if (assignments_in(subtitle, vocabulary_).is_whole) {
        sheet_.pass_over(subtitle.number, "titles");
      } else {
        warn_of(subtitle);
      }
    }
    tables_.add_row(line, std::move(entries), stated_);
  }

  bool open_further(const Line& line, const Entries& entries) {
    const std::optional<Header> header = tables_.further_header(line, entries);
    if (!header) return false;
    for (const Line& subtitle : std::exchange(subtitles_, {})) read_title(subtitle);
    tables_.open(*header, line);
    next_ = tables_.start();
    return true;
  }

  void read_comment(const Line& line) {
    if (open_further(line, tables_.cutter().cut(line.text).entries)) return;
    const std::optional<Header> header = tables_.has_rows() ? finder_.at(line) : std::nullopt;
    if (header && vocabulary_.names_result(header->headings)) {
      sheet_.warn(line.number,
                  "names a result but is no header; the rows under it are read as those above");
    }
    read_aside(line, "comments");
  }

  /// A line that states inputs is a subtitle if a header follows, or if rows follow and it says no
  /// more.
  void read_prose(const Line& line) {
    const bool has_result = take_statements(line);
    if (has_result || stated_.empty() || stated_.back().line != line.number) return warn_of(line);
    subtitles_.push_back(line);
  }

  /// A summary has a word, or nothing, where the rows above it have a number. A total is one
  /// anywhere.
  bool take_summary(const Line& line, const std::string& key, bool has_our_entries) {
    const bool stands_out = numbered_rows_ > 1 || squeezed(key) == "total";
    if (!tables_.has_rows() || !stands_out || is_numberlike(key) ||
        (has_our_entries && !is_summary_word(key))) {
      return false;
    }
    if (has_our_entries || !is_summary_word(key)) {
      warn_of(line);
    } else {
      sheet_.pass_over(line.number, "a summary");
    }
    return true;
  }

  std::string_view text_;
  std::vector<Line> lines_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  Sheet sheet_;
  HeaderFinder finder_;
  TableBuilder tables_;
  /// Where the next record starts; one may span lines.
  std::size_t next_ = 0;
  /// How many of the last rows start with a number.
  long numbered_rows_ = 0;
  std::vector<Line> own_values_;
  /// Lines that state inputs, until what follows them shows what they are.
  std::vector<Line> subtitles_;
  std::vector<Statement> stated_;
  bool restated_ = false;
};

}  // namespace

Sheet read_text_sheet(std::string_view text, const ReadOptions& options,
                      const Vocabulary& vocabulary) {
  return TextReader(text, options, vocabulary).read();
}

}  // namespace cylperm
