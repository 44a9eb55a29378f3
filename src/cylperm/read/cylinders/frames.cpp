#include "cylperm/read/cylinders/frames.hpp"

#include <fmt/format.h>

#include <set>
#include <span>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/text/lines.hpp"
#include "cylperm/read/text/spelling.hpp"
#include "cylperm/read/text/split.hpp"
#include "cylperm/read/text/written_number.hpp"

namespace cylperm {
namespace {

bool is_frame_word(const std::string& word) {
  return is_one_of(word, {"frame", "step", "timestep", "time", "snapshot", "realization",
                          "realisation", "sample", "configuration", "config", "run", "seed"});
}

/// A list may start with the number of its rows, and XYZ has a line of any text after that.
Frame read_counted(std::string text, const ReadOptions& options, const Vocabulary& vocabulary) {
  std::vector<Line> lines = lines_of(text);
  std::erase_if(lines, [](const Line& line) {
    return is_layout(line.text) || comment_mark_length(line.text) > 0;
  });
  Frame frame;
  if (lines.size() > 1 && std::ranges::all_of(trimmed(lines[0].text), is_digit)) {
    frame.count = trimmed(lines[0].text);
    const auto width = [&](std::size_t at) {
      return split_line(lines[at].text, blank_delimiter).entries.size();
    };
    const bool titled = !options.headings.empty() && lines.size() > 2 && width(1) != width(2) &&
                        frame.count == std::to_string(lines.size() - 2);
    for (const Line& line : std::span(lines).first(titled ? 2 : 1)) {
      std::fill_n(text.begin() + static_cast<long>(line.start), line.text.size(), ' ');
    }
  }
  frame.sheet = read_sheet(text, options, vocabulary);
  return frame;
}

/// Generators part their frames by a comment or a blank line, if they do not repeat the header.
void require_one_run(const std::string& text, Sheet& sheet) {
  const std::vector<Line> lines = lines_of(text);
  std::set<long> asides;
  for (const auto& [kind, numbers] : sheet.passed_over) {
    asides.insert(numbers.begin(), numbers.end());
  }
  std::vector<long> gaps;
  long rows = 0;
  long previous = 0;
  for (const Block& block : sheet.blocks) {
    if (previous > 0 && !block.continues) throw_second_frame(block.table.rows.front().line);
    for (const TextRow& row : block.table.rows) {
      bool parted = false;
      for (long number = previous + 1; previous > 0 && number < row.line; ++number) {
        const std::string_view between = lines.at(number - 1).text;
        if (!asides.contains(number) && !trimmed(between).empty()) continue;
        if (std::ranges::any_of(words_in(between), is_frame_word)) throw_second_frame(row.line);
        parted = true;
      }
      if (parted) gaps.push_back(row.line);
      previous = row.line;
      ++rows;
    }
  }
  // A gap after every row is only the file's spacing.
  if (!gaps.empty() && (std::ssize(gaps) < rows - 1 || rows == 2)) {
    sheet.warnings.push_back(
        fmt::format("line {} is set apart from the rows above it, and all were taken as one cell; "
                    "if they are one, close the gap",
                    gaps.front()));
  }
}

/// A height, a frame or a type is harmless if it is the same in all rows. Refuses a column that
/// shows several frames, or spheres.
void settle_other_columns(TextTable& table, const Vocabulary& vocabulary,
                          std::set<std::string>& settled) {
  for (std::size_t column = 0; column < table.headings.size(); ++column) {
    const std::string& heading = table.headings[column];
    const std::vector<std::string> words = words_in(heading);
    if (vocabulary.knows(heading) || table.rows.empty()) continue;
    const auto number_in = [&](const TextRow& row) {
      const std::optional<Expression> number = try_expression(row.entries[column]);
      const std::optional<WrittenDecimal> re = number ? literal_parts(*number).re : std::nullopt;
      return re && re->significant_digits == 0 ? "0" : row.entries[column];
    };
    const auto other = std::ranges::find_if(table.rows, [&](const TextRow& row) {
      return row.fault.empty() && number_in(row) != number_in(table.rows.front());
    });
    const bool height = std::ranges::any_of(words, [](const std::string& word) {
      return is_one_of(word, {"z", "zs", "zu", "zsu", "zc", "cz"});
    });
    const bool frame = !words.empty() && is_frame_word(words.front());
    if (other == table.rows.end()) {
      if (height || frame ||
          is_one_of(squeezed(heading), {"type", "species", "phase", "material"})) {
        settled.insert(heading);
      }
    } else if (height || frame) {
      throw InputError(
          fmt::format("line {} has another {} than those above it, so they are not {}; give {} if "
                      "that does not matter",
                      other->line, excerpt(heading), height ? "discs in one plane" : "one frame",
                      vocabulary.options().label.with(heading)));
    }
  }
}

}  // namespace

void throw_second_frame(long line) {
  throw InputError(fmt::format(
      "line {} starts a second list of cylinders; a file must hold one frame, under one header",
      line));
}

Frame read_frame(const std::string& text, const ReadOptions& options,
                 const Vocabulary& vocabulary) {
  std::optional<Frame> lammps = read_lammps(text, options, vocabulary);
  Frame frame = lammps ? std::move(*lammps) : read_counted(text, options, vocabulary);
  require_one_run(text, frame.sheet);
  std::size_t rows = 0;
  for (Block& block : frame.sheet.blocks) {
    rows += block.table.rows.size();
    settle_other_columns(block.table, vocabulary, block.harmless);
  }
  if (frame.count && frame.count != std::to_string(rows)) {
    throw InputError(
        fmt::format("it announces {} cylinders, and has {} rows; a file must hold one whole frame",
                    *frame.count, rows));
  }
  return frame;
}

}  // namespace cylperm
