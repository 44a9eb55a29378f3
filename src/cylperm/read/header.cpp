#include "cylperm/read/header.hpp"

#include <tuple>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/text.hpp"
#include "cylperm/read/columns.hpp"
#include "cylperm/read/split.hpp"

namespace cylperm {
namespace {

/// Between spaces, "Tau Re" is still one heading.
std::vector<std::string> join_part_names(const std::vector<std::string>& words) {
  std::vector<std::string> headings;
  for (const std::string& word : words) {
    if (!headings.empty() && is_one_of(lower_case(word), {"re", "im", "real", "imag"})) {
      headings.back() += " " + word;
    } else {
      headings.push_back(word);
    }
  }
  return headings;
}

bool starts_with_number(std::string_view line) {
  const std::size_t first = line.find_first_not_of(" \t\"(+-.");
  return first != std::string_view::npos && is_digit(line[first]);
}

Header header_at(std::string_view text, std::size_t start, char delimiter) {
  // A header is short, and a stray quote must not make every try read the whole file.
  constexpr std::size_t longest = 1 << 16;
  const std::string_view line = text.substr(start, longest);
  const std::size_t mark = comment_mark_length(line);
  const bool blank = delimiter == blank_delimiter;
  SplitRecord record =
      split_record(line.substr(mark), delimiter, blank ? Brackets::protect : Brackets::plain);
  if (record.open_quote || mark + record.length == longest) return {};

  Header header{blank ? join_part_names(record.cells) : std::move(record.cells), delimiter,
                start + mark + record.length, 0, mark > 0};
  header.recognised = std::ranges::count_if(header.headings, [](const std::string& heading) {
    return recognise_column(heading).has_value();
  });
  // A name among numbers is a row, as in a table with a line for each value.
  const auto numbers = std::ranges::count_if(header.headings, starts_with_number);
  if (header.recognised == 1 && numbers > 0 && numbers + 1 == std::ssize(header.headings)) {
    return {};
  }
  return header;
}

/// A comment or a title may name columns too, but with other words around them.
auto merit(const Header& header) {
  return std::tuple(header.recognised, !header.commented, -std::ssize(header.headings));
}

}  // namespace

std::size_t comment_mark_length(std::string_view line) {
  const std::size_t start = line.find_first_not_of(" \t");
  if (start == std::string_view::npos) return 0;
  const bool marked = line.substr(start).starts_with("//") ||
                      std::string_view("#%!").find(line[start]) != std::string_view::npos;
  return marked ? std::min(line.find_first_not_of("#%!/ ", start), line.size()) : 0;
}

Header find_header(std::string_view text) {
  constexpr int lines_searched = 500;
  Header best;
  std::size_t start = 0;
  for (int line = 0; line < lines_searched && start < text.size(); ++line) {
    // Once rows have begun, a better header further down would silently drop them.
    if (best.recognised > 1 && start >= best.end && starts_with_number(text.substr(start))) break;
    for (const char delimiter : {',', ';', '\t', '|', blank_delimiter}) {
      Header candidate = header_at(text, start, delimiter);
      // A lone word in a sentence is no header.
      const bool prose =
          delimiter == blank_delimiter && 4 * candidate.recognised < std::ssize(candidate.headings);
      if (!prose && candidate.recognised > 0 && merit(candidate) > merit(best)) {
        best = std::move(candidate);
      }
    }
    start = std::min(text.find('\n', start), text.size()) + 1;
  }
  if (best.recognised == 0) {
    throw InputError(
        "no header found: a line near the top must name the columns, as in "
        "tau,fraction,eps_in,eps_ex,eps_xx,eps_xy,eps_yy");
  }
  return best;
}

}  // namespace cylperm
