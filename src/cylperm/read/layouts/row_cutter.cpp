#include "cylperm/read/layouts/row_cutter.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

long count_filled(const Entries& entries) {
  return std::ranges::count_if(entries, [](const std::string& entry) { return !entry.empty(); });
}

bool is_value(const std::string& entry) {
  return is_numberlike(entry) || try_expression(entry) || is_lattice_name(entry) || entry == "max";
}

/// The position in bytes of each character, and of the end.
std::vector<std::size_t> character_starts(std::string_view line) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at <= line.size(); ++at) {
    if (at == line.size() || (line[at] & 0xC0) != 0x80) starts.push_back(at);
  }
  return starts;
}

std::vector<std::size_t> offsets_of_words(std::string_view line) {
  const std::vector<std::size_t> starts = character_starts(line);
  std::vector<std::size_t> offsets{0};
  for (std::size_t offset = 2; offset + 1 < starts.size(); ++offset) {
    if (line[starts[offset]] != ' ' && line.substr(0, starts[offset]).ends_with("  ")) {
      offsets.push_back(offset);
    }
  }
  return offsets;
}

}  // namespace

RowCutter::RowCutter(Header header, std::string_view line, const Vocabulary& vocabulary)
    : header_(std::move(header)) {
  for (; width() > 1 && header_.headings.back().empty(); ++unnamed_at_end_) {
    header_.headings.pop_back();
  }
  const FirstIndex first = vocabulary.first_index(header_.headings);
  for (const std::string& heading : header_.headings) {
    const std::optional<Meaning> meaning = vocabulary.meaning_of(heading, first);
    const bool firm =
        meaning && (meaning->rank != Meaning::Rank::doubtful || meaning->property.empty());
    ours_.push_back(firm || number_in_heading(heading));
    numeric_.push_back(ours_.back() && (!meaning || meaning->column.is_numeric()));
  }
  if (is_blank() && !line.empty()) offsets_ = offsets_of_words(line);
  if (std::ssize(offsets_) != width()) offsets_.clear();
}

void RowCutter::add_heading(std::size_t position) {
  const auto at = static_cast<long>(position);
  header_.headings.emplace(header_.headings.begin() + at);
  ours_.insert(ours_.begin() + at, false);
  numeric_.insert(numeric_.begin() + at, false);
  offsets_.clear();
}

void RowCutter::adapt_to(std::string_view first_row) {
  const auto count = [&](char delimiter) { return std::ssize(cut(first_row, delimiter).entries); };
  // A lone column may have decimal commas, and NumPy writes a header as it is given.
  if (width() == 1 && first_row.find(';') == std::string_view::npos) header_.delimiter = ';';
  if ((header_.commented || header_.delimiter == '\t') && count(header_.delimiter) != width()) {
    const auto* fitting = std::ranges::find_if(
        delimiters, [&](char delimiter) { return count(delimiter) == width(); });
    if (fitting != delimiters.end()) header_.delimiter = *fitting;
  }

  const Entries entries = cut(first_row).entries;
  if (std::ssize(entries) <= width() + unnamed_at_end_) {
    while (width() < std::ssize(entries)) add_heading(width());
    return;
  }
  // R and pandas print row names under no heading. With commas, a further entry may be a decimal
  // comma.
  const bool quoted =
      trimmed(first_row).starts_with('"') && !starts_with_number(header_.headings.front());
  const bool counted = is_one_of(entries.front(), {"0", "1"}) &&
                       (header_.delimiter != ',' || first_row.find('.') != std::string_view::npos);
  if (std::ssize(entries) == width() + 1 && (quoted || counted)) add_heading(0);
}

std::optional<Entries> RowCutter::cut_at_offsets(std::string_view line) const {
  if (offsets_.empty()) return std::nullopt;
  const std::vector<std::size_t> starts = character_starts(line);
  const auto position = [&](std::size_t column) {
    return column < offsets_.size() && offsets_[column] < starts.size() ? starts[offsets_[column]]
                                                                        : line.size();
  };
  Entries entries;
  for (std::size_t column = 0; column < offsets_.size(); ++column) {
    const std::string_view entry =
        line.substr(position(column), position(column + 1) - position(column));
    const bool aligned = (trimmed(entry).empty() || !entry.starts_with(' ')) &&
                         (position(column + 1) == line.size() || entry.ends_with("  "));
    if (!aligned) return std::nullopt;
    entries.emplace_back(trimmed(entry));
  }
  return count_filled(entries) > 1 ? std::optional(entries) : std::nullopt;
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
  if (is_blank() && std::ssize(record.entries) != width()) {
    record.entries = cut_at_offsets(text.substr(0, text.find('\n'))).value_or(record.entries);
  }
  return record;
}

std::string RowCutter::fit(Entries& entries) const {
  std::string fault;
  // The user's own last columns may be empty, as a rate is at the first level.
  const bool lacks_ours =
      std::ssize(entries) < width() &&
      std::find(ours_.begin() + std::ssize(entries), ours_.end(), true) != ours_.end();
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
      ours_.back() && comment != std::string::npos) {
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
  if (!ours_.front()) {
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
    if (numeric_[index] && !entries[index].empty() && !is_value(entries[index])) return false;
  }
  return std::ranges::any_of(entries, is_value);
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
    const long of_a_row = std::max(std::ranges::count(numeric_, true) - 1, 1L);
    return std::ssize(entries) != width() && (labelled || numbers < of_a_row);
  }
  const bool sentence = first.find(' ') != std::string::npos;
  if (filled > 1) return numbers == 0 && std::ssize(entries) < width() && sentence;
  return ours_.front() || std::ssize(entries) == 1 || sentence;
}

}  // namespace cylperm
