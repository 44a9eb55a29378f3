#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cylperm/numeric/settings.hpp"

namespace cylperm {

/// Derives every reference table and the manifest, and writes all of them or none.
/// Returns the files' names.
std::vector<std::string> write_tables(const std::filesystem::path& folder,
                                      const Settings& settings = {});

struct TableComparison {
  std::string file;
  /// Each names a line and a column; empty if the file is as derived, but for how a last digit was
  /// rounded.
  std::vector<std::string> differences;
};

/// Derives the tables of these names again, or all and the manifest if there are none, and compares
/// them with those in `folder`.
std::vector<TableComparison> check_tables(const std::filesystem::path& folder,
                                          const std::vector<std::string>& names = {},
                                          const Settings& settings = {});

}  // namespace cylperm
