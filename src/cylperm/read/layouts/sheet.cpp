#include "cylperm/read/layouts/sheet.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/layouts/json_tree.hpp"
#include "cylperm/read/layouts/latex.hpp"
#include "cylperm/read/text/console_text.hpp"
#include "cylperm/read/text/encoding.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/matrix_text.hpp"

namespace cylperm {
namespace {

/// Empty unless the text is JSON with names, but for its comments.
std::optional<Sheet> read_if_json(std::string_view text, const ReadOptions& options,
                                  const Vocabulary& vocabulary) {
  std::string bare;
  std::vector<long> comments;
  for (const Line& line : lines_of(text)) {
    if (comment_mark_length(line.text) > 0) {
      comments.push_back(line.number);
    } else if (!is_fence(line.text)) {
      bare += line.text;
    }
    bare += '\n';
  }
  if (!looks_like_json(bare) || (options.headings.empty() && is_row_of_numbers(bare))) {
    return std::nullopt;
  }
  Sheet sheet = read_json_sheet(bare, options, vocabulary);
  for (const long line : comments) sheet.pass_over(line, "comments");
  return sheet;
}

Sheet read_decoded(std::string text, const ReadOptions& options, const Vocabulary& vocabulary) {
  if (is_latex_table(text)) text = plain_table_of_latex(text);
  if (options.purpose == ReadOptions::Purpose::program_output) {
    return read_log_sheet(text, options, vocabulary);
  }
  std::optional<Sheet> json = read_if_json(text, options, vocabulary);
  return json ? std::move(*json) : read_text_sheet(text, options, vocabulary);
}

}  // namespace

void require_table_limits(long rows, long columns) {
  limits::require_within("the number of rows", rows, 0, limits::table_rows);
  limits::require_within("the number of columns", columns, 0, limits::table_columns);
  limits::require_within("the number of entries", rows * columns, 0, limits::table_cells);
}

std::string guess_from(const std::string& qualifier, const std::string& name,
                       const Meaning& meaning) {
  return fmt::format(
      "gives {}, which was taken as {} by its last part; write that name alone, or another",
      excerpt(qualifier + " " + name), meaning.column.name);
}

void Sheet::warn(long line, const std::string& warning) {
  constexpr std::size_t most_warnings = 20;
  if (warnings.size() < most_warnings) warnings.push_back(fmt::format("line {} {}", line, warning));
  pass_over(line, "not understood");
}

Sheet read_sheet(std::string_view bytes, const ReadOptions& options, const Vocabulary& vocabulary) {
  std::string text = without_display_marks(decode_text(bytes));
  if (text.find_first_not_of(" \t\n") == std::string::npos) throw InputError("it is empty");
  Sheet sheet = read_decoded(std::move(text), options, vocabulary);
  long rows = 0;
  for (Block& block : sheet.blocks) {
    if (options.wide) unfold_wide(block, *options.wide);
    if (options.purpose == ReadOptions::Purpose::check ||
        options.purpose == ReadOptions::Purpose::program_output) {
      pack_gradients(block.table, vocabulary);
    }
    limits::require_within("the number of rows", rows += std::ssize(block.table.rows), 0,
                           limits::table_rows);
  }
  return sheet;
}

void unfold_wide(Block& block, const NamedEntry& wide) {
  const TextTable& folded = block.table;
  TextTable unfolded{{}, {}, folded.semicolon_separated};
  std::vector<std::size_t> shared;
  std::vector<std::pair<std::size_t, std::string>> values;
  for (std::size_t index = 0; index < folded.headings.size(); ++index) {
    if (auto value = number_in_heading(folded.headings[index])) {
      values.emplace_back(index, std::move(*value));
    } else {
      shared.push_back(index);
      unfolded.headings.push_back(folded.headings[index]);
    }
  }
  if (values.empty()) {
    throw InputError(option::wide.name() + " needs headings that are numbers, and there are none");
  }

  unfolded.headings.insert(unfolded.headings.end(), {wide.name, wide.text});
  for (const TextRow& row : folded.rows) {
    for (const auto& [index, value] : values) {
      TextRow single{row.line, {}, row.fault};
      for (const std::size_t other : shared) single.entries.push_back(row.entries[other]);
      single.entries.insert(single.entries.end(), {value, row.entries[index]});
      unfolded.add(std::move(single));
    }
  }
  block.table = std::move(unfolded);
}

}  // namespace cylperm
