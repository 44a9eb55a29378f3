#include "cylperm/read/layouts/row_cutter.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/text.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

long count_filled(const Cells& cells) {
  return std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); });
}

bool is_value(const std::string& cell) {
  return is_numberlike(cell) || try_expression(cell) || is_lattice_name(cell) || cell == "max";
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
  const auto count = [&](char delimiter) { return std::ssize(cut(first_row, delimiter).cells); };
  // A lone column may have decimal commas, and NumPy writes a header as it is given.
  if (width() == 1 && first_row.find(';') == std::string_view::npos) header_.delimiter = ';';
  if ((header_.commented || header_.delimiter == '\t') && count(header_.delimiter) != width()) {
    const auto* fitting = std::ranges::find_if(
        delimiters, [&](char delimiter) { return count(delimiter) == width(); });
    if (fitting != delimiters.end()) header_.delimiter = *fitting;
  }

  const Cells cells = cut(first_row).cells;
  if (std::ssize(cells) <= width() + unnamed_at_end_) {
    while (width() < std::ssize(cells)) add_heading(width());
    return;
  }
  // R and pandas print row names under no heading. With commas, a further cell may be a decimal
  // comma.
  const bool quoted =
      trimmed(first_row).starts_with('"') && !starts_with_number(header_.headings.front());
  const bool counted = is_one_of(cells.front(), {"0", "1"}) &&
                       (header_.delimiter != ',' || first_row.find('.') != std::string_view::npos);
  if (std::ssize(cells) == width() + 1 && (quoted || counted)) add_heading(0);
}

std::optional<Cells> RowCutter::cut_at_offsets(std::string_view line) const {
  if (offsets_.empty()) return std::nullopt;
  const std::vector<std::size_t> starts = character_starts(line);
  const auto position = [&](std::size_t column) {
    return column < offsets_.size() && offsets_[column] < starts.size() ? starts[offsets_[column]]
                                                                        : line.size();
  };
  Cells cells;
  for (std::size_t column = 0; column < offsets_.size(); ++column) {
    const std::string_view cell =
        line.substr(position(column), position(column + 1) - position(column));
    const bool aligned = (trimmed(cell).empty() || !cell.starts_with(' ')) &&
                         (position(column + 1) == line.size() || cell.ends_with("  "));
    if (!aligned) return std::nullopt;
    cells.emplace_back(trimmed(cell));
  }
  return count_filled(cells) > 1 ? std::optional(cells) : std::nullopt;
}

SplitRecord RowCutter::cut(std::string_view text, char delimiter) const {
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
  if (too_many() && blank) record.cells = join_parts_of_numbers(record.cells);
  too_many();
  return record;
}

SplitRecord RowCutter::cut(std::string_view text) const {
  SplitRecord record = cut(text, header_.delimiter);
  if (is_blank() && std::ssize(record.cells) != width()) {
    record.cells = cut_at_offsets(text.substr(0, text.find('\n'))).value_or(record.cells);
  }
  return record;
}

std::string RowCutter::fit(Cells& cells) const {
  std::string fault;
  // The user's own last columns may be empty, as a rate is at the first level.
  const bool lacks_ours =
      std::ssize(cells) < width() &&
      std::find(ours_.begin() + std::ssize(cells), ours_.end(), true) != ours_.end();
  if (std::ssize(cells) > width() || (is_blank() && lacks_ours)) {
    fault =
        fmt::format("column {}: the row has {} cells and the header {}{}",
                    std::min(std::ssize(cells), width()) + 1, cells.size(), width(),
                    header_.delimiter == ','
                        ? "; with decimal commas, separate the cells by semicolons or quote them"
                        : "");
  }
  cells.resize(width());
  if (const std::size_t comment = cells.back().find(" #");
      ours_.back() && comment != std::string::npos) {
    cells.back().erase(comment);
  }
  return fault;
}

bool RowCutter::is_row_despite_mark(std::string_view line) const {
  const Cells cells = cut(line).cells;
  const std::size_t mark = comment_mark_length(line);
  if (std::ssize(cells) != width()) return false;
  const std::string& first = cells.front();
  const bool attached =
      line[mark - 1] != ' ' || first.find_first_not_of("#%!/") == std::string::npos;
  if (!ours_.front()) {
    return line[mark - 1] != ' ' &&
           (!is_blank() || !is_value(first.substr(comment_mark_length(first))) ||
            is_complete(cells));
  }

  const bool commented_out = is_value(first.substr(comment_mark_length(first))) &&
                             first.size() > 1 && first.front() != first.back();
  const bool spreadsheet_error =
      first.size() > 2 && first.front() == '#' &&
      (first.ends_with('!') || first.ends_with('?') || is_one_of(first, {"#N/A", "#NV"}) ||
       first.find_first_not_of('#') == std::string::npos) &&
      attached;
  if (spreadsheet_error) return width() > 1 || first.back() != '#' || first.size() < 12;
  Cells repaired = cells;
  repaired.front() = std::to_string(0);
  return attached && !commented_out && width() > 1 && is_complete(repaired);
}

bool RowCutter::is_complete(const Cells& cells) const {
  if (std::ssize(cells) != width()) return false;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (numeric_[index] && !cells[index].empty() && !is_value(cells[index])) return false;
  }
  return std::ranges::any_of(cells, is_value);
}

bool RowCutter::is_prose(const Cells& cells, std::string_view line) const {
  const long filled = count_filled(cells);
  const long numbers = std::ranges::count_if(cells, is_numberlike);
  const std::string& first =
      *std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); });
  const bool word = (is_letter(first.front()) || (first.front() & 0x80) != 0) && !is_value(first);
  const bool labelled = line.find_first_of("=:") != std::string_view::npos;
  if (!word || (width() == 1 && !labelled)) return false;

  if (is_blank()) {
    const long of_a_row = std::max(std::ranges::count(numeric_, true) - 1, 1L);
    return std::ssize(cells) != width() && (labelled || numbers < of_a_row);
  }
  const bool sentence = first.find(' ') != std::string::npos;
  if (filled > 1) return numbers == 0 && std::ssize(cells) < width() && sentence;
  return ours_.front() || std::ssize(cells) == 1 || sentence;
}

}  // namespace cylperm
