#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cylperm {

/// An entry is one piece of a user's text: what stands under a heading, or after an option.
struct NamedEntry {
  std::string name;
  std::string text;
};

/// Its released name, which checking.hpp must still declare.
using Field = NamedEntry;

/// In a fixed order: the options of a command, or one row of a table.
using Record = std::vector<NamedEntry>;

/// Null if there is no such entry.
inline const std::string* find(const Record& record, std::string_view name) {
  const auto entry = std::ranges::find(record, name, &NamedEntry::name);
  return entry == record.end() ? nullptr : &entry->text;
}

inline void append(Record& record, const Record& more) {
  record.insert(record.end(), more.begin(), more.end());
}

}  // namespace cylperm
