#include "cylperm/tables/stored_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cylperm/numeric/errors.hpp"
#include "cylperm/system/files.hpp"
#include "cylperm/tables/manifest.hpp"
#include "cylperm/tables/table_differences.hpp"
#include "cylperm/tables/tables.hpp"

namespace cylperm {
namespace {

namespace fs = std::filesystem;

std::vector<FileContent> derive_files(const fs::path& folder, const std::vector<std::string>& names,
                                      std::size_t count, const Settings& settings) {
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
    if (names.empty() ? texts.size() == count : std::ranges::count(names, table.name) == 0) {
      continue;
    }
    files.push_back({folder / table.file_name(), texts.emplace_back(table.to_csv(settings))});
  }
  if (names.empty()) files.push_back({folder / manifest_name, manifest_of(texts)});
  return files;
}

/// How many tables the folder should hold.
std::size_t tables_in(const fs::path& folder) {
  bool first_release = false;
  failure_of([&] { first_release = is_first_release(read_file(folder / manifest_name)); });
  return first_release ? first_release_tables : reference_tables().size();
}

}  // namespace

std::vector<std::string> write_tables(const fs::path& folder, const Settings& settings) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw OutputError(
        fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
  }
  const std::vector<FileContent> files =
      derive_files(folder, {}, reference_tables().size(), settings);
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
  for (const FileContent& file : derive_files(folder, names, tables_in(folder), settings)) {
    TableComparison& comparison =
        comparisons.emplace_back(TableComparison{file.path.filename(), {}});
    const auto unreadable = failure_of([&] {
      const std::string stored = read_file(file.path);
      const auto table =
          std::ranges::find(reference_tables(), comparison.file, &ReferenceTable::file_name);
      comparison.differences = table == reference_tables().end()
                                   ? differences_by_line(stored, file.text)
                                   : differences_in(*table, stored, file.text, settings);
    });
    if (unreadable) comparison.differences = {unreadable->message};
  }
  return comparisons;
}

}  // namespace cylperm
