#pragma once

#include <fmt/format.h>

#include "cylperm/read/case_table.hpp"

namespace cylperm::test {

/// Each row's inputs and answers, in words.
inline std::string rows_in(const std::string& file, const ReadOptions& options = {}) {
  std::string text;
  for (const CaseRow& row : read_table(file, options).rows) {
    std::string words;
    for (const auto& [name, value] : row.given.inputs()) {
      words += fmt::format(" {}={}", name, value);
    }
    for (const Answer& answer : row.answers) {
      words += fmt::format(" {}={}", answer.name, answer.text);
    }
    text += (text.empty() ? "" : ";") + words + (row.fault.empty() ? "" : " fault");
  }
  return text.erase(0, 1);
}

inline std::string warnings_in(const std::string& file, const ReadOptions& options = {}) {
  std::string text;
  for (const std::string& note : read_table(file, options).notes) (text += note) += '\n';
  return text;
}

}  // namespace cylperm::test
