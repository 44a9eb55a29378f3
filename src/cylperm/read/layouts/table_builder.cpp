#include "cylperm/read/layouts/table_builder.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"

namespace cylperm {
namespace {

bool is_ellipsis(const std::string& entry) {
  return is_one_of(entry, {"..", "...", "\u2026", "\u22EE", "\u22EF", "\u22F1"});
}

[[noreturn]] void throw_shortened(const Line& line, std::string_view what) {
  throw InputError(
      fmt::format("line {}: the dots stand for {} that were not printed; print the whole table, or "
                  "save it as CSV",
                  line.number, what));
}

}  // namespace

std::vector<std::string_view> TableBuilder::sample_from(std::size_t start, long width) const {
  constexpr std::size_t most_rows = 30;
  constexpr long most_lines = 200;
  std::vector<std::string_view> sample;
  const auto first = std::ranges::lower_bound(lines_, start, {}, &Line::start);
  for (const Line& line : std::span(first, std::min(most_lines, lines_.end() - first))) {
    if (is_layout(line.text)) continue;
    const bool row =
        comment_mark_length(line.text) == 0 && std::ranges::any_of(delimiters, [&](char delimiter) {
          const Entries entries = split_line(line.text, delimiter, Brackets::protect).entries;
          const long numbers = std::ranges::count_if(entries, is_numberlike);
          return numbers > 0 && std::ssize(entries) >= std::min(width, 2L) &&
                 (2 * numbers > std::ssize(entries) || std::ssize(entries) - width <= 1) &&
                 (2 * numbers > std::ssize(entries) || std::ssize(entries) >= width);
        });
    if (row) sample.push_back(line.text);
    if (sample.size() == most_rows || (!row && !sample.empty() && finder_.at(line))) break;
  }
  return sample;
}

void TableBuilder::open(const Header& header, const Line& line) {
  if (std::ranges::any_of(header.headings, is_ellipsis)) throw_shortened(line, "columns");
  cutter_.emplace(header, line.text, sample_from(header.end, std::ssize(header.headings)),
                  vocabulary_);
  has_rows_ = false;
}

void TableBuilder::open_under(const Entries& headings) {
  open({headings, ',', 0, std::ssize(headings), true}, {1, 0, {}});
}

std::optional<Header> TableBuilder::further_header(const Line& line, const Entries& entries) const {
  // The user's headings stand in for the file's own.
  if (!options_.headings.empty() && !has_rows_) return std::nullopt;
  if (!options_.wide && std::ranges::any_of(entries, starts_with_number)) return std::nullopt;
  const std::optional<Header> header = finder_.at(line);
  if (!header) return std::nullopt;
  const long familiar = std::ranges::count_if(header->headings, [&](const std::string& heading) {
    return heading.empty() || vocabulary_.knows(heading) ||
           std::ranges::count(cutter().header().headings, heading) > 0 ||
           (options_.wide && number_in_heading(heading));
  });
  const bool convincing = (2 * familiar > std::ssize(header->headings) ||
                           (header->delimiter != blank_delimiter && header->recognised > 1)) &&
                          (header->headings.size() > 1 ||
                           (cutter().width() == 1 && vocabulary_.names_result(header->headings)));
  return convincing ? header : std::nullopt;
}

bool TableBuilder::take_subheader(const Line& line) {
  const auto takes = [&](std::string_view text) {
    return cutter_.value().take_subheader(cutter().cut(text).entries);
  };
  const std::size_t mark = comment_mark_length(line.text);
  if (has_rows_ || (!takes(line.text) &&
                    (mark == 0 || !takes(std::string(mark, ' ') += line.text.substr(mark))))) {
    return false;
  }
  sheet_.pass_over(line.number, "part of the header");
  return true;
}

void TableBuilder::require_no_gap(const Line& line, const Entries& entries) {
  if (std::ranges::count_if(entries, is_ellipsis) > 1) throw_shortened(line, "rows");
}

void TableBuilder::add_row(const Line& line, Entries entries,
                           const std::vector<Statement>& stated) {
  const auto last_line = [](const std::vector<Statement>& statements) {
    return statements.empty() ? 0 : statements.back().line;
  };
  if (!has_rows_ || last_line(stated) != last_line(sheet_.blocks.back().stated)) {
    const Header& header = cutter().header();
    sheet_.blocks.push_back({{header.headings, {}, header.delimiter == ';'}, stated, has_rows_});
  }
  has_rows_ = true;
  const std::string fault = cutter().fit(entries);
  sheet_.blocks.back().table.add(
      {line.number, std::move(entries),
       fault.empty() ? fault : fmt::format("line {}, {}", line.number, fault)});
}

}  // namespace cylperm
