#pragma once

#include "cylperm/read/case_table.hpp"
#include "cylperm/read/columns/column_plan.hpp"
#include "cylperm/read/text/number_style.hpp"

namespace cylperm {

/// Reads the entries of one table as numbers, in the style that all of them together show. Its
/// errors are InputErrors that name the line and the column.
class EntryReader {
 public:
  EntryReader(const TextTable& table, const std::vector<Source>& sources,
              std::vector<ColumnScale> scales);

  static bool is_blank(const TextRow& row, const Source& source);

  Expression number(const TextRow& row, const Source& source) const;
  /// A number in our notation, or a word as it stands.
  std::string input(const TextRow& row, const Source& source) const;
  /// One, or all those of a gradient.
  std::vector<Answer> answers(const TextRow& row, const Source& source) const;

  std::string position(const TextRow& row, std::size_t column) const;

 private:
  Answer answer(const TextRow& row, const Source& source) const;
  Expression number_at(const TextRow& row, std::size_t column) const;
  std::string imaginary_text(const TextRow& row, std::size_t column) const;

  const TextTable& table_;
  std::vector<ColumnScale> scales_;
  NumberStyle style_;
};

}  // namespace cylperm
