#include "cylperm/tables/stored_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/read/split.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/tables/manifest.hpp"
#include "cylperm/tables/tables.hpp"

namespace cylperm {
namespace {

namespace fs = std::filesystem;

std::vector<FileContent> derive_files(const fs::path& folder, const std::vector<std::string>& names,
                                      const Settings& settings) {
  std::vector<std::string> known;
  for (const ReferenceTable& table : reference_tables()) known.push_back(table.name);
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0) {
      throw InputError(fmt::format("unknown table {}; the tables are {}", excerpt(name),
                                   fmt::join(known, ", ")));
    }
  }
  std::vector<FileContent> files;
  std::vector<std::string> texts;
  for (const ReferenceTable& table : reference_tables()) {
    if (!names.empty() && std::ranges::count(names, table.name) == 0) continue;
    files.push_back({folder / table.file_name(), texts.emplace_back(table.to_csv(settings))});
  }
  if (names.empty()) files.push_back({folder / manifest_name, manifest_of(texts)});
  return files;
}

/// Long numbers are shown from a little before the first digit that differs.
std::string describe(std::string_view stored, std::string_view derived) {
  const auto common =
      static_cast<std::size_t>(std::ranges::mismatch(stored, derived).in1 - stored.begin());
  const std::size_t start = common > 40 ? common - 10 : 0;
  return fmt::format("{}stored {}, derived {}",
                     start > 0 ? fmt::format("from character {}, ", start + 1) : "",
                     excerpt(stored.substr(start)), excerpt(derived.substr(start)));
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
  text.remove_prefix(line.size());
  return line;
}

std::vector<std::string> differences_between(std::string_view stored, std::string_view derived,
                                             bool has_columns) {
  constexpr std::size_t most_listed = 20;
  const std::vector<std::string> headings = split_record(derived, ',').cells;
  std::vector<std::string> differences;
  for (long line = 1; (!stored.empty() || !derived.empty()) && differences.size() < most_listed;
       ++line) {
    const std::string_view found = take_line(stored);
    const std::string_view wanted = take_line(derived);
    if (found == wanted) continue;
    const std::vector<std::string> found_cells = split_record(found, ',').cells;
    const std::vector<std::string> wanted_cells = split_record(wanted, ',').cells;
    if (!has_columns || found_cells.size() != wanted_cells.size() || found_cells == wanted_cells) {
      differences.push_back(fmt::format("line {}: {}", line, describe(found, wanted)));
      continue;
    }
    for (std::size_t column = 0; column < found_cells.size(); ++column) {
      if (found_cells[column] == wanted_cells[column]) continue;
      differences.push_back(fmt::format("line {}, column {}: {}", line, headings[column],
                                        describe(found_cells[column], wanted_cells[column])));
    }
  }
  return differences;
}

}  // namespace

std::vector<std::string> write_tables(const fs::path& folder, const Settings& settings) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw OutputError(
        fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  }
  const std::vector<FileContent> files = derive_files(folder, {}, settings);
  write_files(files);
  std::vector<std::string> names;
  names.reserve(files.size());
  for (const FileContent& file : files) names.push_back(file.path.filename());
  return names;
}

std::vector<TableComparison> check_tables(const fs::path& folder,
                                          const std::vector<std::string>& names,
                                          const Settings& settings) {
  if (std::error_code ignored; !fs::is_directory(folder, ignored)) {
    throw InputError("there is no folder " + folder.string());
  }
  std::vector<TableComparison> comparisons;
  for (const FileContent& file : derive_files(folder, names, settings)) {
    TableComparison& comparison =
        comparisons.emplace_back(TableComparison{file.path.filename(), {}});
    const auto unreadable = failure_of([&] {
      comparison.differences =
          differences_between(read_file(file.path), file.text, file.path.extension() == ".csv");
    });
    if (unreadable) comparison.differences = {unreadable->message};
  }
  return comparisons;
}

}  // namespace cylperm
