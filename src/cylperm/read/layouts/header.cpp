#include "cylperm/read/layouts/header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/layouts/assignments.hpp"
#include "cylperm/read/layouts/own_files.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

/// Between spaces, "Tau Re" and "k_eff (W/mK)" are still one heading.
Entries join_heading_words(const Entries& words) {
  Entries headings;
  for (const std::string& word : words) {
    const bool open = !headings.empty() && std::ranges::count(headings.back(), '[') >
                                               std::ranges::count(headings.back(), ']');
    const bool continues = open || word.starts_with('(') || word.starts_with('[') ||
                           is_one_of(lower_case(word), {"re", "im", "real", "imag"});
    if (!headings.empty() && continues) {
      headings.back() += " " + word;
    } else {
      headings.push_back(word);
    }
  }
  return headings;
}

/// A comment or a title may name columns too, but with other words around them.
auto merit(const Header& header) {
  return std::tuple(header.recognised, !header.commented, -std::ssize(header.headings));
}

Entries most_entries(std::string_view line) {
  Entries most;
  for (const char delimiter : delimiters) {
    Entries entries = split_line(line, delimiter, Brackets::protect).entries;
    if (entries.size() > most.size() && (delimiter != blank_delimiter || most.size() < 2)) {
      most = std::move(entries);
    }
  }
  return most;
}

/// A lone name over rows of several numbers is that of a matrix. A data frame has its name flush
/// with the numbers, which follow the index.
bool names_matrix(const Line& name, const Line& row) {
  const std::string_view numbers = trimmed(row.text);
  const Entries words =
      join_parts_of_numbers(split_line(numbers, blank_delimiter, Brackets::protect).entries);
  const bool several =
      opens_matrix(numbers) || words.size() > 1 ||
      std::ranges::count(numbers, ',') + 1 == std::max(std::ranges::count(numbers, '.'), 2L);
  const bool framed = name.text.starts_with("  ") && !row.text.starts_with(' ') &&
                      name.text.find_last_not_of(' ') == row.text.find_last_not_of(' ');
  return several && !framed && is_row_of_numbers(numbers) &&
         (words.size() > 1 || numbers.find_first_of(".[") < numbers.find(','));
}

}  // namespace

std::optional<Header> HeaderFinder::with_delimiter(const Line& line, char delimiter) const {
  // A stray quote must not make every try read the whole file.
  const std::size_t longest = line.text.size() + (1 << 16);
  const std::size_t mark = comment_mark_length(line.text);
  const std::string_view rest = text_.substr(line.start + mark, longest);
  SplitLine record = split_line(rest, delimiter, Brackets::protect);
  if (record.open_quote || record.length == longest) return std::nullopt;

  const bool blank = delimiter == blank_delimiter;
  Header header{blank ? join_heading_words(record.entries) : std::move(record.entries), delimiter,
                line.start + mark + record.length, 0, mark > 0};
  const FirstIndex first = vocabulary_.first_index(header.headings);
  const OwnFile own_file(header.headings);
  long numbers = 0;
  long materials = 0;
  for (const std::string& heading : header.headings) {
    const std::optional<Meaning> meaning = vocabulary_.meaning_of(heading, first);
    header.recognised +=
        meaning || vocabulary_.is_label(heading) || own_file.meaning_of(heading) ? 1 : 0;
    materials += meaning && meaning->is_bare_material() ? 1 : 0;
    numbers += !meaning && number_in_heading(heading) ? 1 : 0;
  }

  // A word such as "matrix" makes no header by itself, and "k_eff:" awaits its value.
  if (header.recognised == 0 || (blank && header.recognised == materials) ||
      (header.headings.size() == 1 && (materials == 1 || header.headings.front().ends_with(':')))) {
    return std::nullopt;
  }
  if (options_.wide) {
    return numbers > 0 && header.headings.front() != "=" &&
                   (!blank || line.text.find(" = ") == std::string_view::npos)
               ? std::optional(header)
               : std::nullopt;
  }
  // A name among numbers is a row or a line of a log, and a lone word in a sentence is no header.
  const bool among_numbers = numbers > 0 && (blank || header.recognised == 1);
  const bool prose =
      blank && (4 * header.recognised < std::ssize(header.headings) ||
                line.text.find('=') != std::string_view::npos || trimmed(line.text).ends_with(':'));
  const bool named_lattice =
      std::ranges::any_of(header.headings, is_lattice_name) && header.recognised == 1;
  const bool unanswered =
      wanted_ == Wanted::with_result && !vocabulary_.names_result(header.headings);
  if (among_numbers || prose || named_lattice || ends_in_list(line.text) || unanswered) {
    return std::nullopt;
  }
  return header;
}

std::optional<Header> HeaderFinder::at(const Line& line) const {
  std::optional<Header> best;
  for (const char delimiter : delimiters) {
    if (delimiter != ',' && delimiter != blank_delimiter &&
        line.text.find(delimiter) == std::string_view::npos) {
      continue;
    }
    std::optional<Header> candidate = with_delimiter(line, delimiter);
    if (candidate && (!best || merit(*candidate) > merit(*best))) best = std::move(candidate);
  }
  return best;
}

bool HeaderFinder::is_row_under(const Header& header, const Line& line) const {
  // Under a header of several columns, a row may well start with a name of ours.
  const bool has_point = std::ranges::count_if(header.headings, [&](const std::string& heading) {
                           return vocabulary_.as_coordinate(heading).has_value();
                         }) > 1;
  const bool wide = (header.recognised > 1 || has_point) && header.delimiter != blank_delimiter &&
                    header.headings.size() > 2;
  if (comment_mark_length(line.text) > 0 || (!wide && is_listed_value(line, vocabulary_))) {
    return false;
  }
  return std::ranges::any_of(delimiters, [&](char delimiter) {
    const Entries entries = split_line(line.text, delimiter, Brackets::protect).entries;
    const bool fits = entries.size() == header.headings.size() ||
                      (header.recognised > 1 && delimiter == header.delimiter &&
                       std::ssize(entries) >= header.recognised);
    return fits && std::ranges::any_of(entries, is_numberlike) &&
           (entries.size() > 1 || is_numberlike(trimmed(line.text)));
  });
}

std::optional<PlacedHeader> HeaderFinder::first(std::span<const Line> lines) const {
  std::optional<PlacedHeader> best;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const Line& line = lines[index];
    if (is_layout(line.text) || (best && line.start < best->header.end)) continue;
    std::optional<Header> candidate = at(line);
    if (best && best->header.headings.size() == 1 && names_matrix(lines[best->index], line)) {
      best.reset();
    }
    if (!candidate && best && is_row_under(best->header, line)) return best;
    if (candidate && (!best || merit(*candidate) > merit(best->header))) {
      best = {std::move(*candidate), index};
    }
  }
  // With no row under it, a lone name may as well be a title, or an entry whose value went wrong.
  const bool has_entries =
      best && std::ranges::any_of(lines, [&](const Line& line) {
        return comment_mark_length(line.text) == 0 && !at(line) &&
               (is_listed_value(line, vocabulary_) || is_row_of_numbers(line.text));
      });
  return has_entries ? std::nullopt : best;
}

void throw_no_header(const std::vector<Line>& lines, const ReadOptions& options,
                     const Vocabulary& vocabulary) {
  const bool of_cylinders = options.purpose == ReadOptions::Purpose::cylinders;
  const std::string in_order =
      vocabulary.options().columns.with(of_cylinders ? "x,y,radius" : "fraction,eps_xx");
  const Line* seen = nullptr;
  for (const Line& line : lines) {
    if (is_layout(line.text)) continue;
    const Entries entries = most_entries(line.text);
    const bool numbers = comment_mark_length(line.text) == 0 &&
                         2 * std::ranges::count_if(entries, is_numberlike) > std::ssize(entries);
    if (numbers && (seen != nullptr || is_numberlike(entries.front()))) break;
    seen = &line;
  }
  if (seen == nullptr) {
    throw InputError("no header found: the file starts with numbers; name its columns, as in " +
                     in_order);
  }

  Entries entries = most_entries(seen->text.substr(comment_mark_length(seen->text)));
  entries.resize(std::min(entries.size(), std::size_t{12}));
  const bool wide = options.purpose == ReadOptions::Purpose::check &&
                    seen->text.find(':') == std::string_view::npos &&
                    std::ranges::any_of(entries, [](const std::string& entry) {
                      return number_in_heading(entry).has_value();
                    });
  for (std::string& entry : entries) entry = excerpt(entry);
  // A program that only echoes its inputs has a header, but not one that counts.
  const bool from_program = options.purpose == ReadOptions::Purpose::program_output;
  throw InputError(fmt::format(
      "{}: line {} has {}; {}say what the columns are, as in {}, or in order with {}",
      from_program ? "it has no column of results such as eps_xx" : "no header found", seen->number,
      fmt::join(entries, ", "),
      wide ? "if the numbers are values of an input, give " + option::wide.with("eps_in=eps_xx") +
                 "; otherwise "
           : "",
      vocabulary.options().column.with(of_cylinders ? "THEIRS=x" : "THEIRS=eps_xx"), in_order));
}

}  // namespace cylperm
