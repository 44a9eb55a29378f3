#pragma once

#include <span>

#include "cylperm/read/columns/vocabulary.hpp"
#include "cylperm/read/text/lines.hpp"

namespace cylperm {

struct Header {
  std::vector<std::string> headings;
  char delimiter = ',';
  /// Where the rows start.
  std::size_t end = 0;
  /// How many headings name a column of ours.
  long recognised = 0;
  bool commented = false;
};

struct PlacedHeader {
  Header header;
  /// Its first line, counted from 0.
  std::size_t index;
};

class HeaderFinder {
 public:
  /// A log names its inputs in many ways, so there a header must have a result.
  enum class Wanted { any, with_result };

  HeaderFinder(std::string_view text, const ReadOptions& options, const Vocabulary& vocabulary,
               Wanted wanted = Wanted::any)
      : text_(text), options_(options), vocabulary_(vocabulary), wanted_(wanted) {}

  /// The line as a header, with the delimiter that shows the most columns of ours; empty if it is
  /// none.
  std::optional<Header> at(const Line& line) const;

  /// The best header above the first row.
  std::optional<PlacedHeader> first(std::span<const Line> lines) const;

 private:
  std::optional<Header> with_delimiter(const Line& line, char delimiter) const;
  bool is_row_under(const Header& header, const Line& line) const;

  std::string_view text_;
  const ReadOptions& options_;
  const Vocabulary& vocabulary_;
  Wanted wanted_;
};

/// Says what stands where a header was sought, and which option would settle it.
[[noreturn]] void throw_no_header(const std::vector<Line>& lines, const ReadOptions& options,
                                  const Vocabulary& vocabulary = Vocabulary());

}  // namespace cylperm
