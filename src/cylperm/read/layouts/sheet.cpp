#include "cylperm/read/layouts/sheet.hpp"

#include <fmt/format.h>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/numeric/limits.hpp"
#include "cylperm/read/layouts/latex.hpp"
#include "cylperm/read/text/console_text.hpp"
#include "cylperm/read/text/encoding.hpp"
#include "cylperm/read/text/entry_text.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/split.hpp"

namespace cylperm {
namespace {

/// A title such as "[draft] results" is not JSON.
bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  const std::size_t second = text.find_first_not_of(" \t\n", first + 1);
  if (second == std::string_view::npos) return false;
  const std::string_view followers = text[first] == '[' ? "[{]" : text[first] == '{' ? "\"}" : "";
  return followers.find(text[second]) != std::string_view::npos;
}

/// The text with its comments blanked, so that the lines keep their numbers.
struct BareText {
  std::string text;
  std::vector<long> comments;
};

BareText without_comments(std::string_view text) {
  BareText bare;
  for (const Line& line : lines_of(text)) {
    if (comment_mark_length(line.text) > 0) {
      bare.comments.push_back(line.number);
    } else if (!is_fence(line.text)) {
      bare.text += line.text;
    }
    bare.text += '\n';
  }
  return bare;
}

/// A program may log before and after its JSON: keeps the lines from the first that opens a value
/// to the last that closes one.
std::optional<BareText> json_within_log(std::string_view text) {
  const std::vector<Line> lines = lines_of(text);
  const auto first = std::ranges::find_if(lines, [&](const Line& line) {
    return line.text.find_first_of("[{") == 0 && looks_like_json(text.substr(line.start));
  });
  if (first == lines.end() || text.find('"', first->start) == std::string_view::npos) {
    return std::nullopt;
  }
  BareText bare;
  long depth = 0;
  for (const Line& line : lines) {
    const bool opens =
        line.text.find_first_of("[{") == 0 && looks_like_json(text.substr(line.start));
    if (depth > 0 || opens) {
      bare.text += line.text;
      for (const char c : line.text) {
        depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
      }
    } else if (!line.text.empty()) {
      bare.comments.push_back(line.number);
    }
    bare.text += '\n';
  }
  return bare;
}

/// A matrix in the last two lines, under a log that names nothing of ours.
std::optional<Sheet> matrix_after_log(std::string_view text, const Vocabulary& vocabulary) {
  std::vector<Line> lines = lines_of(text);
  std::erase_if(lines, [](const Line& line) { return is_layout(line.text); });
  if (lines.size() < 3) return std::nullopt;
  std::optional<Sheet> sheet = read_matrix_sheet(text.substr(lines[lines.size() - 2].start));
  lines.resize(lines.size() - 2);
  if (!sheet || starts_with_number(lines.back().text)) return std::nullopt;
  for (const Line& line : lines) {
    for (const char delimiter : {',', blank_delimiter}) {
      if (std::ranges::any_of(split_line(line.text, delimiter).entries,
                              [&](const std::string& word) { return vocabulary.knows(word); })) {
        return std::nullopt;
      }
    }
    sheet->pass_over(line.number, "the log");
  }
  return sheet;
}

Sheet read_decoded(const std::string& text, const ReadOptions& options,
                   const Vocabulary& vocabulary) {
  if (is_latex_table(text)) return read_text_sheet(plain_table_of_latex(text), options, vocabulary);

  BareText bare = without_comments(text);
  std::optional<Sheet> sheet;
  const bool may_be_matrix = options.headings.empty() && !options.wide &&
                             (bare.comments.empty() || bare.text.find('[') != std::string::npos);
  if (may_be_matrix) sheet = read_matrix_sheet(bare.text);
  if (options.purpose == ReadOptions::Purpose::program_output && !sheet) {
    bare = json_within_log(text).value_or(std::move(bare));
  }
  if (!sheet && looks_like_json(bare.text)) sheet = read_json_sheet(bare.text, options, vocabulary);
  if (!sheet && options.purpose == ReadOptions::Purpose::program_output && may_be_matrix) {
    sheet = matrix_after_log(text, vocabulary);
  }
  if (!sheet) return read_text_sheet(text, options, vocabulary);
  for (const long line : bare.comments) sheet->pass_over(line, "comments");
  return std::move(*sheet);
}

}  // namespace

void require_table_limits(long rows, long columns) {
  limits::require_within("the number of rows", rows, 0, limits::table_rows);
  limits::require_within("the number of columns", columns, 0, limits::table_columns);
  limits::require_within("the number of entries", rows * columns, 0, limits::table_cells);
}

void Sheet::warn(long line, const std::string& warning) {
  constexpr std::size_t most_warnings = 20;
  if (warnings.size() < most_warnings) warnings.push_back(fmt::format("line {} {}", line, warning));
  pass_over(line, "not understood");
}

Sheet read_sheet(std::string_view bytes, const ReadOptions& options, const Vocabulary& vocabulary) {
  const std::string text = without_display_marks(decode_text(bytes));
  if (text.find_first_not_of(" \t\n") == std::string::npos) throw InputError("it is empty");
  Sheet sheet = read_decoded(text, options, vocabulary);
  long rows = 0;
  for (Block& block : sheet.blocks) {
    if (options.wide) unfold_wide(block, *options.wide);
    limits::require_within("the number of rows", rows += std::ssize(block.table.rows), 0,
                           limits::table_rows);
  }
  return sheet;
}

void unfold_wide(Block& block, const NamedEntry& wide) {
  const TextTable& folded = block.table;
  TextTable unfolded{{}, {}, {}, folded.semicolon_separated};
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
    throw InputError("--wide needs headings that are numbers, and there are none");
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
