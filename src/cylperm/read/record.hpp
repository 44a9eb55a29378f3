#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

struct Field {
  std::string name;
  std::string text;
};

/// Named texts in a fixed order: the options of a command, or one row of a table.
using Record = std::vector<Field>;

/// Null if there is no such field.
inline const std::string* find(const Record& record, std::string_view name) {
  const auto field = std::ranges::find(record, name, &Field::name);
  return field == record.end() ? nullptr : &field->text;
}

inline void append(Record& record, const Record& more) {
  record.insert(record.end(), more.begin(), more.end());
}

}  // namespace cylperm
