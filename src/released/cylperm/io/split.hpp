#pragma once

#include "cylperm/read/text/split.hpp"

namespace cylperm {

struct SplitRecord {
  std::vector<std::string> cells;
  std::size_t length = 0;
  bool open_quote = false;
};

inline SplitRecord split_record(std::string_view text, char delimiter,
                                Brackets brackets = Brackets::plain) {
  SplitLine line = split_line(text, delimiter, brackets);
  return {std::move(line.entries), line.length, line.open_quote};
}

}  // namespace cylperm
