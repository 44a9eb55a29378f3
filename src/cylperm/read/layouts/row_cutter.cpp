#include "cylperm/read/layouts/row_cutter.hpp"

#include <fmt/format.h>

#include <map>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns/evidence.hpp"
#include "cylperm/read/text/units.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

long count_filled(const Entries& entries) {
  return std::ranges::count_if(entries, [](const std::string& entry) { return !entry.empty(); });
}

bool is_value(const std::string& entry) {
  return is_numberlike(entry) || try_expression(entry) || is_lattice_name(entry) || entry == "max";
}

/// The unit that the entry gives, with or without brackets; empty if it gives none.
std::optional<std::string> unit_in(const std::string& entry) {
  const bool bracketed = (entry.starts_with('[') && entry.ends_with(']')) ||
                         (entry.starts_with('(') && entry.ends_with(')'));
  const std::string unit = bracketed ? entry.substr(1, entry.size() - 2) : entry;
  if (is_numberlike(entry) && !is_no_unit(unit) && !unit.starts_with("1/")) return std::nullopt;
  const bool compound = !is_value(unit) && (bracketed || unit.find('/') != std::string::npos);
  return is_unit(unit) || compound ? std::optional(unit) : std::nullopt;
}

/// As polars, R and Julia print them under the headings.
bool is_type_name(const std::string& entry) {
  return is_one_of(entry, {"f64", "f32", "i64", "<dbl>", "<num>", "<int>", "Float64", "Float32",
                           "Int64", "ComplexF64"});
}

}  // namespace

RowCutter::RowCutter(Header header, std::string_view line, std::span<const std::string_view> sample,
                     const Vocabulary& vocabulary)
    : header_(std::move(header)), vocabulary_(&vocabulary) {
  long unnamed_at_end = 0;
  for (; width() > 1 && header_.headings.back().empty(); ++unnamed_at_end) {
    header_.headings.pop_back();
  }
  std::string unmarked(line);
  std::fill_n(unmarked.begin(), comment_mark_length(line), ' ');

  choose_delimiter(sample);
  if (is_blank()) spans_ = spans_of(unmarked, header_.headings);
  std::map<long, long> rows_by_count;
  for (const std::string_view row : sample) {
    ++rows_by_count[std::ssize(cut(row, header_.delimiter).entries)];
  }
  if (!sample.empty()) {
    // The commonest, and of those the largest.
    const long count = std::ranges::max_element(rows_by_count.rbegin(), rows_by_count.rend(), {},
                                                [](const auto& rows) { return rows.second; })
                           ->first;
    if (spans_.empty() || !align(unmarked, sample, count)) {
      add_unnamed_columns(sample.front(), unnamed_at_end);
    }
  }
  classify_headings();
}

void RowCutter::classify_headings() {
  const FirstIndex first = vocabulary_->first_index(header_.headings);
  kinds_.clear();
  for (const std::string& heading : header_.headings) {
    const std::optional<Meaning> meaning = vocabulary_->meaning_of(heading, first);
    if (!meaning || (meaning->rank == Meaning::Rank::doubtful && !meaning->property.empty()) ||
        meaning->is_bare_material()) {
      kinds_.push_back(number_in_heading(heading) ? Kind::result : Kind::own);
    } else {
      kinds_.push_back(meaning->is_result()           ? Kind::result
                       : meaning->column.is_numeric() ? Kind::number
                                                      : Kind::word);
    }
  }
}

void RowCutter::choose_delimiter(std::span<const std::string_view> sample) {
  const auto fitting = [&](char delimiter) {
    return std::ranges::count_if(sample, [&](std::string_view row) {
      return std::ssize(cut(row, delimiter).entries) == width();
    });
  };
  // A lone column may have decimal commas, and NumPy writes a header as it is given.
  if (width() == 1) {
    const bool indexed =
        !sample.empty() && cut(sample.front(), blank_delimiter).entries.size() == 2;
    header_.delimiter =
        indexed && !header_.commented &&
                holds_whole_numbers({cut(sample.front(), blank_delimiter).entries.front()})
            ? blank_delimiter
            : ';';
  } else if ((header_.commented || header_.delimiter == '\t') && fitting(header_.delimiter) == 0) {
    const char best = std::ranges::max(delimiters, {}, fitting);
    if (fitting(best) > 0) header_.delimiter = best;
  }
}

/// Takes the headings from where they stand over the rows of `count` entries; false if that shows
/// nothing.
bool RowCutter::align(std::string_view line, std::span<const std::string_view> sample, long count) {
  Spans columns;
  for (const std::string_view row : sample) {
    const Spans spans = spans_of(row, cut(row, blank_delimiter).entries);
    if (std::ssize(spans) != count) continue;
    if (columns.empty()) columns = spans;
    for (std::size_t at = 0; at < spans.size(); ++at) {
      columns[at] = {std::min(columns[at].start, spans[at].start),
                     std::max(columns[at].end, spans[at].end)};
    }
  }

  const auto is_one_heading = [&](const std::string& text) {
    const Entries words = split_line(text, blank_delimiter, Brackets::protect).entries;
    return vocabulary_->knows(text) || (!text.empty() && text.find("  ") == std::string::npos &&
                                        std::ranges::count_if(words, [&](const std::string& word) {
                                          return vocabulary_->knows(word);
                                        }) < 2);
  };
  for (const Flush edge : {Flush::right, Flush::left}) {
    const std::optional<Entries> headings = cut_flush(line, columns, edge, 1);
    // Only an index has none, and a last column of the user's may be empty in every row.
    if (headings &&
        std::all_of(headings->begin() + (headings->front().empty() ? 1 : 0), headings->end(),
                    is_one_heading) &&
        (edge == Flush::right || headings->back() == header_.headings.back() ||
         vocabulary_->knows(headings->back()) || count >= width())) {
      header_.headings = *headings;
      spans_ = columns;
      return true;
    }
  }

  const std::vector<std::size_t> places =
      count > width() ? columns_under(spans_, columns) : std::vector<std::size_t>();
  if (places.empty() || line.find("  ") == std::string_view::npos) return false;
  Entries headings(columns.size());
  for (std::size_t at = 0; at < places.size(); ++at) headings[places[at]] = header_.headings[at];
  header_.headings = std::move(headings);
  spans_ = columns;
  return true;
}

void RowCutter::add_unnamed_columns(std::string_view row, long unnamed_at_end) {
  const Entries entries = cut(row).entries;
  if (std::ssize(entries) <= width() + unnamed_at_end) {
    header_.headings.resize(std::max(entries.size(), header_.headings.size()));
    return;
  }
  // R and pandas write row names under no heading. With commas, a further entry may be a decimal
  // comma.
  const bool quoted =
      trimmed(row).starts_with('"') && !starts_with_number(header_.headings.front());
  const bool counted = is_one_of(entries.front(), {"0", "1"}) &&
                       (header_.delimiter != ',' || row.find('.') != std::string_view::npos);
  if (std::ssize(entries) == width() + 1 && (quoted || counted)) {
    header_.headings.emplace(header_.headings.begin());
    spans_.clear();
  }
}

bool RowCutter::take_subheader(const Entries& entries) {
  if (!entries.empty() && std::ranges::all_of(entries, is_type_name)) return true;
  Entries headings = header_.headings;
  if (entries.size() > headings.size() || (is_blank() && entries.size() < headings.size())) {
    return false;
  }
  bool says_something = false;
  bool has_other_words = false;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const std::string& entry = entries[at];
    const std::optional<std::string> unit = unit_in(entry);
    if (headings[at].empty() && !entry.empty() && !is_numberlike(entry) &&
        count_filled(entries) <= std::ranges::count(header_.headings, "")) {
      headings[at] = entry;
      says_something = says_something || vocabulary_->knows(entry);
    } else if (is_type_name(entry) || (unit && (!is_no_unit(*unit) || *unit != entry))) {
      says_something = true;
      if (unit && !is_no_unit(*unit) && vocabulary_->meaning_of(headings[at])) {
        headings[at] += " (" + *unit + ")";
      }
    } else if (!unit && (is_ours(at) || starts_with_number(entry)) &&
               !is_one_of(entry, {"str", "<chr>", "String"})) {
      return false;
    } else {
      has_other_words = has_other_words || !unit || entry == "1";
    }
  }
  // Dashes alone say that nothing has a unit, but beside a label they are results that are missing.
  if (!says_something && (has_other_words || count_filled(entries) == 0 || width() == 1)) {
    return false;
  }
  header_.headings = std::move(headings);
  classify_headings();
  return true;
}

SplitLine RowCutter::cut(std::string_view text, char delimiter) const {
  const bool blank = delimiter == blank_delimiter;
  SplitLine record = split_line(text, delimiter, blank ? Brackets::protect : Brackets::plain);
  const auto too_many = [&] {
    while (std::ssize(record.entries) > width() && record.entries.back().empty()) {
      record.entries.pop_back();
    }
    return std::ssize(record.entries) > width();
  };
  if (too_many() && !blank) record = split_line(text, delimiter, Brackets::protect);
  if (too_many() && blank) {
    const auto comment =
        std::find_if(record.entries.begin() + width(), record.entries.end(), comment_mark_length);
    record.entries.erase(comment, record.entries.end());
  }
  if (too_many() && blank) record.entries = join_parts_of_numbers(record.entries);
  too_many();
  return record;
}

SplitLine RowCutter::cut(std::string_view text) const {
  SplitLine record = cut(text, header_.delimiter);
  for (const Flush edge : {Flush::left, Flush::right}) {
    if (!is_blank() || std::ssize(record.entries) == width() || std::ssize(spans_) != width()) {
      break;
    }
    const std::optional<Entries> flush =
        cut_flush(text.substr(0, text.find('\n')), spans_, edge, 2);
    if (flush && count_filled(*flush) > std::min(std::ssize(record.entries) - 1, 1L)) {
      record.entries = *flush;
    }
  }
  return record;
}

std::string RowCutter::fit(Entries& entries) const {
  std::string fault;
  // The user's own last columns may be empty, as a rate is at the first level.
  const bool lacks_ours = std::ssize(entries) < width() &&
                          std::any_of(kinds_.begin() + std::ssize(entries), kinds_.end(),
                                      [](Kind kind) { return kind != Kind::own; });
  if (std::ssize(entries) > width() || (is_blank() && lacks_ours)) {
    fault =
        fmt::format("column {}: the row has {} entries and the header {}{}",
                    std::min(std::ssize(entries), width()) + 1, entries.size(), width(),
                    header_.delimiter == ','
                        ? "; with decimal commas, separate the entries by semicolons or quote them"
                        : "");
  }
  entries.resize(width());
  if (const std::size_t comment = entries.back().find(" #");
      is_ours(width() - 1) && comment != std::string::npos) {
    entries.back().erase(comment);
  }
  return fault;
}

bool RowCutter::is_row_despite_mark(std::string_view line) const {
  const Entries entries = cut(line).entries;
  const std::size_t mark = comment_mark_length(line);
  if (std::ssize(entries) != width()) return false;
  const std::string& first = entries.front();
  const bool attached =
      line[mark - 1] != ' ' || first.find_first_not_of("#%!/") == std::string::npos;
  if (!is_ours(0)) {
    return line[mark - 1] != ' ' &&
           (!is_blank() || !is_value(first.substr(comment_mark_length(first))) ||
            is_complete(entries));
  }

  const bool commented_out = is_value(first.substr(comment_mark_length(first))) &&
                             first.size() > 1 && first.front() != first.back();
  const bool spreadsheet_error =
      first.size() > 2 && first.front() == '#' &&
      (first.ends_with('!') || first.ends_with('?') || is_one_of(first, {"#N/A", "#NV"}) ||
       first.find_first_not_of('#') == std::string::npos) &&
      attached;
  if (spreadsheet_error) return width() > 1 || first.back() != '#' || first.size() < 12;
  Entries repaired = entries;
  repaired.front() = std::to_string(0);
  return attached && !commented_out && width() > 1 && is_complete(repaired);
}

bool RowCutter::is_complete(const Entries& entries) const {
  if (std::ssize(entries) != width()) return false;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    if (kinds_[index] >= Kind::number && !entries[index].empty() && !is_value(entries[index])) {
      return false;
    }
  }
  return std::ranges::any_of(entries, is_value);
}

bool RowCutter::resembles_row(const Entries& entries) const {
  const long numbers = std::ranges::count_if(entries, is_numberlike);
  // Between spaces, "3 iterations" is rather words.
  return width() > 1 && entries.size() > 1 &&
         2 * numbers >= count_filled(entries) + (is_blank() ? 1 : 0) && numbers > 0;
}

std::size_t RowCutter::key_column() const {
  return std::ranges::find_if_not(header_.headings, &std::string::empty) - header_.headings.begin();
}

bool RowCutter::has_our_entries(const Entries& entries) const {
  for (std::size_t at = key_column() + 1; at < std::min(entries.size(), kinds_.size()); ++at) {
    if (is_ours(at) && entries[at].find_first_not_of("-\u2013\u2014") != std::string::npos) {
      return true;
    }
  }
  return false;
}

std::optional<std::string> RowCutter::key_of(const Entries& entries) const {
  const std::size_t first = key_column();
  if (first >= std::min(entries.size(), kinds_.size()) || kinds_[first] == Kind::result) {
    return std::nullopt;
  }
  return entries[first];
}

bool RowCutter::is_prose(const Entries& entries, std::string_view line) const {
  const long filled = count_filled(entries);
  const long numbers = std::ranges::count_if(entries, is_numberlike);
  const std::string& first =
      *std::ranges::find_if(entries, [](const std::string& entry) { return !entry.empty(); });
  const bool word = (is_letter(first.front()) || (first.front() & 0x80) != 0) && !is_value(first);
  const bool labelled = line.find_first_of("=:") != std::string_view::npos;
  if (!word || (width() == 1 && !labelled)) return false;

  if (is_blank()) {
    const long of_a_row = std::max(
        std::ranges::count_if(kinds_, [](Kind kind) { return kind >= Kind::number; }) - 1, 1L);
    return (std::ssize(entries) != width() && (labelled || numbers < of_a_row)) ||
           std::ranges::count(entries, "=") > 0;
  }
  const bool sentence = first.find(' ') != std::string::npos;
  if (filled > 1) return numbers == 0 && std::ssize(entries) < width() && sentence;
  return is_ours(0) || std::ssize(entries) == 1 || sentence;
}

}  // namespace cylperm
