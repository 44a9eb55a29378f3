#pragma once

#include <map>
#include <variant>

#include "cylperm/numeric/value.hpp"
#include "cylperm/read/record.hpp"

namespace cylperm {

/// The version of every JSON document and of the reference tables (docs/formats.md).
inline constexpr long format_version = 1;

/// Something to say about a result that is not itself a Value.
struct Fact {
  std::string name;
  std::variant<std::monostate, bool, long, double, std::string, std::map<std::string, long>>
      content;
};

/// Null for an empty text.
Fact text_or_nothing(std::string name, const std::string& text);

struct ResultRow {
  Record inputs = {};
  std::vector<Fact> facts = {};
  NamedValues values = {};
};

/// Carries a user's own columns along, renaming any whose name the row already uses.
void add_extras(ResultRow& row, const Record& extras);

struct ResultList {
  std::string name;
  std::vector<ResultRow> rows = {};
};

/// What a command has to tell, before it is put in a format.
struct Document {
  std::string command;
  Record inputs;
  long digits;
  bool proven;
  NamedValues values = {};
  std::vector<Fact> facts = {};
  std::vector<ResultList> lists = {};
  std::vector<std::string> warnings = {};
};

std::string to_json(const Document& document);

/// A header and a line for each row: inputs, facts, then NAME_re, NAME_im and NAME_error.
std::string to_csv(const std::vector<ResultRow>& rows);
/// The same, and then each row's `copies`: its inputs as decimals, which every program can read.
std::string to_csv(const std::vector<ResultRow>& rows, const std::vector<Record>& copies);
/// For a program to read, not a spreadsheet: no cell is guarded against being taken for a formula.
std::string to_plain_csv(std::vector<Record> records);
/// A line for each value: name, re, im, error.
std::string to_csv(const NamedValues& values);

/// Aligned columns for a terminal.
std::string to_text(const std::vector<ResultRow>& rows);
std::string to_text(const NamedValues& values);

}  // namespace cylperm
