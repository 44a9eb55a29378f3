#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

struct RawRow {
  long line;
  std::vector<std::string> cells;
  std::string fault = {};
};

struct RawTable {
  std::vector<std::string> headings;
  std::vector<RawRow> rows;
  std::vector<std::string> notes;
  bool semicolon_separated = false;

  void add(RawRow row);
};

RawTable read_raw_table(std::string_view bytes);
RawTable read_delimited(std::string_view text);
RawTable read_json_table(std::string_view text);

}  // namespace cylperm
