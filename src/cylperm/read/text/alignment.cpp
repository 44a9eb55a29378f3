#include "cylperm/read/text/alignment.hpp"

#include <algorithm>
#include <utility>

namespace cylperm {
namespace {

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

/// The position in bytes of a character, or the end.
std::size_t byte_of(std::string_view line, long character) {
  std::size_t at = 0;
  while (at < line.size() && (!starts_character(line[at]) || character-- > 0)) ++at;
  return at;
}

/// The first and the last of the columns, from `from` on, that the heading belongs to.
std::optional<std::pair<std::size_t, std::size_t>> run_under(const Span& heading,
                                                             const Spans& columns,
                                                             std::size_t from) {
  constexpr std::size_t longest_run = 3;
  for (std::size_t at = from; at < columns.size(); ++at) {
    if (columns[at].end == heading.end || columns[at].start == heading.start) return {{at, at}};
  }
  for (std::size_t length = 1; length <= longest_run; ++length) {
    for (std::size_t at = from; at + length <= columns.size(); ++at) {
      const long twice_centre = columns[at].start + columns[at + length - 1].end;
      if (std::abs(twice_centre - heading.start - heading.end) <= 2) return {{at, at + length - 1}};
    }
  }
  for (std::size_t at = from; at < columns.size(); ++at) {
    if (columns[at].start < heading.end && heading.start < columns[at].end) return {{at, at}};
  }
  return std::nullopt;
}

}  // namespace

Spans spans_of(std::string_view line, const Entries& entries) {
  if (line.find('\t') != std::string_view::npos) return {};
  Spans spans;
  long passed = 0;
  for (const std::string& entry : entries) {
    const std::size_t at = line.find(entry);
    if (entry.empty() || at == std::string_view::npos) return {};
    const long start = passed + std::ranges::count_if(line.substr(0, at), starts_character);
    passed = start + std::ranges::count_if(entry, starts_character);
    spans.push_back({start, passed});
    line.remove_prefix(at + entry.size());
  }
  return spans;
}

std::optional<Entries> cut_flush(std::string_view line, const Spans& columns, Flush edge,
                                 long gap) {
  if (columns.empty()) return std::nullopt;
  const std::string spaces(gap, ' ');
  const bool left = edge == Flush::left;
  Entries entries;
  long passed = 0;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    const bool last = index + 1 == columns.size();
    const long end = !left ? columns[index].end : last ? 0 : columns[index + 1].start;
    const std::string_view piece =
        left && last ? line : line.substr(0, byte_of(line, end - passed));
    const long length = std::ranges::count_if(piece, starts_character);
    line.remove_prefix(piece.size());
    const bool flush =
        left ? std::cmp_equal(piece.find_first_not_of(' '), columns[index].start - passed) &&
                   (line.empty() || piece.ends_with(spaces))
             : passed + length == end && !piece.ends_with(' ') &&
                   (index == 0 || piece.starts_with(spaces));
    if (entries.emplace_back(trimmed(piece)).empty() == flush) return std::nullopt;
    passed = end;
  }
  return trimmed(line).empty() ? std::optional(entries) : std::nullopt;
}

std::vector<std::size_t> columns_under(const Spans& headings, const Spans& columns) {
  std::vector<std::size_t> found;
  std::size_t from = 0;
  for (const Span& heading : headings) {
    const auto run = run_under(heading, columns, from);
    if (!run) return {};
    found.push_back(run->first);
    from = run->second + 1;
  }
  return found;
}

}  // namespace cylperm
