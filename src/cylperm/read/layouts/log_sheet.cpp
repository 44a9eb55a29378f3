// What a program printed. Its results stand in JSON, in a table, or beside their names, and all
// else is its log.

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/quantity.hpp"
#include "cylperm/read/columns/derivative_heading.hpp"
#include "cylperm/read/layouts/json_tree.hpp"
#include "cylperm/read/layouts/listing.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/layouts/table_builder.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

/// A symbol of ours that a solver's log is likelier to use for a material, a step or a time.
bool is_common_symbol(const Meaning& meaning) {
  return !meaning.by_option &&
         is_one_of(find_quantity(meaning.column.name).value().quantity.pattern,
                   {"sigma", "lambda", "mu", "t#", "u"});
}

class LogReader {
 public:
  LogReader(std::string_view text, const ReadOptions& options, const Vocabulary& vocabulary)
      : text_(text), lines_(lines_of(text)), options_(options), vocabulary_(vocabulary) {}

  Sheet read() {
    if (!read_json()) read_tables();
    const bool has_rows = !sheet_.blocks.empty();
    std::optional<ScannedLines> saved = scan_octave_text(log_);
    ScannedLines scanned = saved ? std::move(*saved) : scan_for_assignments(log_, vocabulary_);
    std::vector<Assignment>& assignments = scanned.assignments;
    warn_of_listed_derivatives(scanned.others);
    if (!has_rows) spread_tensors(assignments, vocabulary_);
    keep_what_is_meant(assignments);
    if (has_rows) {
      warn_of_results(assignments);
      assignments.clear();
    } else if (!add_listing(assignments, vocabulary_, Unanswered::is_dropped, sheet_) &&
               !has_header_) {
      throw_no_header(lines_, options_, vocabulary_);
    }
    for (const Line& line : log_) {
      if (!is_layout(line.text) &&
          !std::ranges::binary_search(assignments, line.number, {}, &Assignment::line)) {
        pass_over_log(line);
      }
    }
    return std::move(sheet_);
  }

 private:
  /// From each line that opens a value to the one that closes it.
  bool read_json() {
    std::string json;
    std::vector<Line> log;
    long depth = 0;
    for (const Line& line : lines_) {
      if (depth > 0 ||
          (line.text.find_first_of("[{") == 0 && looks_like_json(text_.substr(line.start)))) {
        json += line.text;
        depth += open_brackets(line.text);
      } else {
        log.push_back(line);
      }
      json += '\n';
    }
    // Without names it is a matrix.
    if (json.find('"') == std::string::npos &&
        (options_.headings.empty() || trimmed(json).empty())) {
      return false;
    }
    Sheet sheet = read_json_sheet(json, options_, vocabulary_);
    // A solver may print its settings so.
    if (std::ranges::none_of(sheet.blocks, [&](const Block& block) {
          return vocabulary_.names_result(block.table.headings);
        })) {
      return false;
    }
    sheet_ = std::move(sheet);
    log_ = std::move(log);
    return true;
  }

  /// A line of the table's shape is a row even if it is damaged. Any other is of the log.
  void read_tables() {
    const HeaderFinder finder(text_, options_, vocabulary_, HeaderFinder::Wanted::with_result);
    TableBuilder tables(lines_, finder, options_, vocabulary_, sheet_);
    std::size_t first = 0;
    if (!options_.headings.empty()) {
      tables.open_under(options_.headings);
    } else if (const std::optional<PlacedHeader> header =
                   scan_octave_text(lines_) ? std::nullopt : finder.first(lines_)) {
      first = header->index;
      tables.open(header->header, lines_[first]);
    } else {
      log_ = lines_;
      return;
    }

    has_header_ = true;
    log_.assign(lines_.begin(), lines_.begin() + static_cast<long>(first));
    for (const Line& line : lines_) {
      if (line.start < tables.start() || is_layout(line.text) || tables.take_subheader(line)) {
        continue;
      }
      const RowCutter& cutter = tables.cutter();
      const Entries entries = cutter.cut(line.text).entries;
      const bool cut_off = &line == &lines_.back() && tables.has_rows() &&
                           starts_with_number(line.text) &&
                           sheet_.blocks.back().table.rows.back().line + 1 == line.number &&
                           line.text.find(' ') == std::string_view::npos;
      TableBuilder::require_no_gap(line, entries);
      if (const std::optional<Header> header = tables.further_header(line, entries)) {
        tables.open(*header, line);
      } else if ((cutter.is_complete(entries) || cutter.resembles_row(entries) || cut_off) &&
                 !is_accuracy_line(line.text) &&
                 (comment_mark_length(line.text) == 0 || cutter.is_row_despite_mark(line.text))) {
        tables.add_row(line, entries);
      } else {
        log_.push_back(line);
      }
    }
  }

  /// A log also speaks of much else, so only a firm name counts, and an input only on its own.
  void keep_what_is_meant(std::vector<Assignment>& assignments) {
    std::set<Route> firm;
    if (!sheet_.blocks.empty()) firm.insert(Route::tensor);
    for (const Assignment& each : assignments) {
      const std::optional<Meaning> meaning = meaning_of(each, vocabulary_);
      if (meaning && meaning->is_result() && !is_common_symbol(*meaning)) {
        firm.insert(route_of(meaning->column.name));
      }
    }
    std::erase_if(assignments, [&](const Assignment& each) {
      const std::optional<Meaning> meaning = meaning_of(each, vocabulary_);
      if (!meaning) {
        warn_of_derivative(each.name);
        return lower_case(each.name) != "case";
      }
      if (!meaning->is_result()) {
        return meaning->rank == Meaning::Rank::doubtful || !each.qualifier.empty() ||
               !each.is_single();
      }
      if (!each.qualifier.empty() && !is_common_symbol(*meaning)) {
        sheet_.warn(each.line, guess_from(each.qualifier, each.name, *meaning));
      }
      // It is ours if it stands alone, or among results of its kind.
      if (!is_common_symbol(*meaning) || firm.empty() ||
          firm.contains(route_of(meaning->column.name))) {
        return false;
      }
      warn_of_log(each.name, meaning->column.name);
      return true;
    });
  }

  void pass_over_log(const Line& line) {
    // Its name is ours, or the user has said so: it is no chatter.
    const std::string_view before_list = line.text.substr(0, line.text.find('['));
    if (before_list.size() < line.text.size()) {
      for (const std::string& word : split_line(before_list, blank_delimiter).entries) {
        const auto meaning = vocabulary_.meaning_of(word.substr(0, word.find_first_of(":=")));
        if (meaning && meaning->gradient) {
          return sheet_.warn(
              line.number,
              fmt::format("may give {0}, which was not checked; print it as {0} = [...]", word));
        }
      }
    }
    sheet_.pass_over(line.number, "the log");
  }

  void warn_of_derivative(const std::string& name) {
    if (looks_like_derivative(name) && !vocabulary_.knows(name)) {
      warn_of_log(name, derivative_suggested_by(name).value_or("NAME"));
    }
  }

  /// Those that have a number after them, or head a table.
  void warn_of_listed_derivatives(const std::vector<Line>& lines) {
    for (const Line& line : lines) {
      const bool heads =
          line.number < std::ssize(lines_) && is_row_of_numbers(lines_[line.number].text);
      const Entries words = split_line(line.text, blank_delimiter, Brackets::protect).entries;
      for (std::size_t at = 0; at < words.size(); ++at) {
        if (heads || (at + 1 < words.size() && starts_with_number(words[at + 1]))) {
          warn_of_derivative(words[at]);
        }
      }
    }
  }

  void warn_of_log(const std::string& name, const std::string& ours) {
    const ColumnOptions& advised = vocabulary_.options();
    const std::string warning = fmt::format(
        "{} was taken as part of the log; give {} if it is our result, or {} if it is your own",
        excerpt(name), advised.column.with(name + "=" + ours), advised.label.with(name));
    if (std::ranges::count(sheet_.warnings, warning) == 0) sheet_.warnings.push_back(warning);
  }

  /// Those that the rows also have are taken for steps on the way to them.
  void warn_of_results(const std::vector<Assignment>& assignments) {
    for (const Assignment& each : assignments) {
      const std::optional<Meaning> meaning = meaning_of(each, vocabulary_);
      if (meaning && meaning->is_result() &&
          std::ranges::count(sheet_.blocks.back().table.headings, each.name) == 0) {
        sheet_.warn(each.line, fmt::format("gives {} outside the rows, which was not checked",
                                           excerpt(each.name)));
      }
    }
  }

  std::string_view text_;
  std::vector<Line> lines_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  Sheet sheet_;
  std::vector<Line> log_;
  bool has_header_ = false;
};

}  // namespace

Sheet read_log_sheet(std::string_view text, const ReadOptions& options,
                     const Vocabulary& vocabulary) {
  return LogReader(text, options, vocabulary).read();
}

}  // namespace cylperm
