// Delimited text: each line is a header, a row, an entry of a listing, or passed over.

#include <fmt/format.h>

#include <utility>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/layouts/listing.hpp"
#include "cylperm/read/layouts/row_cutter.hpp"
#include "cylperm/read/layouts/sheet.hpp"

namespace cylperm {
namespace {

/// What our own text ends with, as in "30 digits, proven."
bool is_accuracy_line(std::string_view line) {
  const std::string_view words =
      line.substr(std::min(line.find_first_not_of("0123456789"), line.size()));
  return words.size() < line.size() &&
         (words.starts_with(" digits, ") || words.starts_with(" digits of the "));
}

/// Units on a line of their own, under the headings.
bool are_units(const Entries& entries) {
  const auto is_unit = [](const std::string& entry) {
    return (entry.starts_with('[') && entry.ends_with(']') &&
            entry.find(',') == std::string::npos) ||
           (!starts_with_number(entry) && !is_not_a_number(entry) &&
            entry.find_first_of("/(") != std::string::npos);
  };
  return std::ranges::any_of(entries, is_unit) &&
         std::ranges::all_of(entries, [&](const std::string& entry) {
           return is_unit(entry) || entry.empty() || entry == "-" ||
                  (entry.size() < 3 && is_letter(entry.back()) && !is_numberlike(entry) &&
                   entry != "i");
         });
}

class TextReader {
 public:
  TextReader(std::string_view text, const ReadOptions& options, const Vocabulary& vocabulary)
      : text_(text),
        lines_(lines_of(text)),
        options_(options),
        vocabulary_(vocabulary),
        finder_(text, options, vocabulary),
        listing_(vocabulary) {}

  Sheet read() {
    if (!options_.headings.empty()) {
      open({options_.headings, ',', 0, std::ssize(options_.headings), true}, {});
    } else if (const std::optional<PlacedHeader> first = finder_.first(lines_)) {
      const RowCutter cutter(first->header, {}, vocabulary_);
      for (std::size_t index = 0; index < first->index; ++index) {
        read_above_header(lines_[index], cutter);
      }
      open(first->header, lines_[first->index].text);
    } else {
      return read_listing();
    }

    for (const Line& line : lines_) {
      if (line.start >= next_ && !is_layout(line.text)) read_under_header(line);
    }
    listing_.finish(sheet_.blocks, is_log());
    return std::move(sheet_);
  }

 private:
  bool is_log() const { return options_.purpose == ReadOptions::Purpose::program_output; }
  TextTable& table() { return sheet_.blocks.back().table; }

  Sheet read_listing() {
    for (const Line& line : lines_) {
      if (is_layout(line.text)) continue;
      if (comment_mark_length(line.text) > 0) {
        read_aside(line, "comments");
      } else if (!listing_.take(line)) {
        read_stray(line);
      }
    }
    if (!listing_.finish(sheet_.blocks, is_log())) throw_no_header(lines_, options_);
    for (Block& block : sheet_.blocks) block.stated = stated_;
    if (restated_) {
      throw InputError(
          "its comments give an input more than once; remove their comment marks, or write a "
          "table");
    }
    return std::move(sheet_);
  }

  /// In a listing, a line that is no entry.
  void read_stray(const Line& line) {
    if (is_log() || is_accuracy_line(line.text) || std::ranges::none_of(line.text, is_digit)) {
      sheet_.pass_over(line.number, is_log() ? "the log" : "titles");
    } else {
      sheet_.warn(line.number, "has a number that is not understood: " + excerpt(line.text));
    }
  }

  /// A comment or a title may state inputs for the rows under it.
  void read_aside(const Line& line, const std::string& kind) {
    sheet_.pass_over(line.number, is_log() ? "the log" : kind);
    if (is_log()) return;
    for (NamedEntry& entry : assignments_in(line.text, vocabulary_)) {
      const Meaning meaning = vocabulary_.meaning_of(entry.name).value();
      if (meaning.is_result() || is_one_of(meaning.column.name, {"at", "side", "rtol"})) continue;
      restated_ = std::erase_if(stated_,
                                [&](const Statement& earlier) {
                                  return earlier.entry.name == entry.name;
                                }) > 0 ||
                  restated_;
      stated_.push_back({line.number, std::move(entry)});
      statements_changed_ = true;
    }
  }

  void read_above_header(const Line& line, const RowCutter& cutter) {
    if (is_layout(line.text)) return;
    if (comment_mark_length(line.text) > 0) return read_aside(line, "comments");
    const Entries entries = cutter.cut(line.text).entries;
    // A spreadsheet's parameter: its name in one entry, and its value in the next.
    if (entries.size() > 1 && vocabulary_.meaning_of(entries[0]) &&
        std::ranges::count(entries, "") + 2 == std::ssize(entries)) {
      const std::string statement = entries[0] + " = " + entries[1];
      return read_aside({line.number, line.start, statement}, "titles");
    }
    if (!is_log() && cutter.width() > 1 && cutter.is_complete(entries) &&
        std::ranges::count_if(entries, starts_with_number) > 1) {
      throw InputError(fmt::format(
          "line {} looks like a row, but stands above the header; move it, or mark it as a comment",
          line.number));
    }
    read_aside(line, "titles");
  }

  void open(const Header& header, std::string_view line) {
    cutter_.emplace(header, line, vocabulary_);
    next_ = header.end;
    has_rows_ = false;
    if (!sheet_.blocks.empty() && table().rows.empty()) sheet_.blocks.pop_back();
    sheet_.blocks.emplace_back();
  }

  /// Most of its words must be ours or the last header's, or it is just a sentence.
  bool starts_new_block(const Line& line, const Entries& entries) {
    if (!options_.wide && std::ranges::any_of(entries, starts_with_number)) return false;
    const std::optional<Header> header = finder_.at(line);
    if (!header) return false;
    const long familiar = std::ranges::count_if(header->headings, [&](const std::string& heading) {
      return heading.empty() || vocabulary_.knows(heading) ||
             std::ranges::count(cutter_->header().headings, heading) > 0 ||
             (options_.wide && number_in_heading(heading));
    });
    const bool names_results =
        std::ranges::any_of(header->headings, [&](const std::string& heading) {
          const auto meaning = vocabulary_.meaning_of(heading);
          return meaning && meaning->is_result();
        });
    const bool blank = header->delimiter == blank_delimiter;
    const bool convincing =
        (2 * familiar > std::ssize(header->headings) || (!blank && header->recognised > 1)) &&
        (header->headings.size() > 1 || (cutter_->width() == 1 && names_results));
    // The user's headings stand in for the file's own.
    if (!convincing || (!options_.headings.empty() && !has_rows_)) {
      if (names_results && header->commented && has_rows_ && !is_log()) {
        sheet_.warn(line.number,
                    "names a result but is no header; the rows under it are read as those above");
      }
      return false;
    }
    open(*header, line.text);
    return true;
  }

  void read_under_header(const Line& line) {
    if (is_accuracy_line(line.text)) return sheet_.pass_over(line.number, "titles");
    if (Listing::is_ours(line.text) && listing_.take(line)) return;

    // Until a row is accepted, any line may yet show the true delimiter.
    std::optional<RowCutter> adapted;
    if (!has_rows_) adapted.emplace(*cutter_).adapt_to(line.text);
    const RowCutter& cutter = adapted ? *adapted : *cutter_;
    if (comment_mark_length(line.text) > 0 && !cutter.is_row_despite_mark(line.text)) {
      if (!starts_new_block(line, cutter.cut(line.text).entries)) read_aside(line, "comments");
      return;
    }

    auto [entries, length, open_quote] =
        cutter.cut(is_log() ? line.text : text_.substr(line.start));
    if (open_quote && !is_log()) {
      throw InputError(fmt::format("line {}: a quotation mark is never closed", line.number));
    }
    next_ = line.start + length;
    if (std::ranges::all_of(entries, &std::string::empty) || starts_new_block(line, entries))
      return;
    if (!has_rows_ && are_units(entries)) return sheet_.pass_over(line.number, "units");
    if (is_log() && !cutter.is_complete(entries)) return sheet_.pass_over(line.number, "the log");
    if (!options_.headings.empty() && !has_rows_ && entries.size() > 1 &&
        std::ranges::none_of(entries, is_numberlike)) {
      return read_aside(line, "titles");
    }
    if (cutter.is_prose(entries, line.text)) return read_prose(line);

    if (adapted) cutter_ = std::move(adapted);
    add_row(line, std::move(entries));
  }

  void read_prose(const Line& line) {
    const Record assigned = assignments_in(line.text, vocabulary_);
    const bool states_inputs =
        !assigned.empty() && std::ranges::none_of(assigned, [&](const NamedEntry& entry) {
          return vocabulary_.meaning_of(entry.name).value().is_result();
        });
    if (states_inputs) return read_aside(line, "titles");
    sheet_.warn(line.number, "is not a row: " + excerpt(line.text));
  }

  void add_row(const Line& line, Entries entries) {
    if (std::exchange(statements_changed_, false) && !table().rows.empty()) {
      sheet_.blocks.emplace_back();
    }
    if (table().rows.empty()) {
      sheet_.blocks.back() = {
          {cutter_->header().headings, {}, {}, cutter_->header().delimiter == ';'}, stated_};
    }
    has_rows_ = true;
    const std::string fault = cutter_->fit(entries);
    table().add({line.number, std::move(entries),
                 fault.empty() ? fault : fmt::format("line {}, {}", line.number, fault)});
  }

  std::string_view text_;
  std::vector<Line> lines_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  HeaderFinder finder_;
  Listing listing_;
  Sheet sheet_;
  std::optional<RowCutter> cutter_;
  /// Where the next record starts; one may span lines.
  std::size_t next_ = 0;
  bool has_rows_ = false;
  std::vector<Statement> stated_;
  bool statements_changed_ = false;
  bool restated_ = false;
};

}  // namespace

Sheet read_text_sheet(std::string_view text, const ReadOptions& options,
                      const Vocabulary& vocabulary) {
  return TextReader(text, options, vocabulary).read();
}

}  // namespace cylperm
