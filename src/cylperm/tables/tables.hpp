#pragma once

#include <string>
#include <vector>

#include "cylperm/numeric/settings.hpp"
#include "cylperm/write/document.hpp"

namespace cylperm {

/// One of the reference tables (docs/formats.md).
struct ReferenceTable {
  /// Its file is NAME.csv.
  std::string name;
  std::string description;
  /// 0 for a table of exact entries.
  long digits;
  bool proven;
  std::vector<ResultRow> (*derive)(const Settings&);

  std::string file_name() const { return name + ".csv"; }
  /// Takes only the threads and the progress from `settings`.
  std::string to_csv(const Settings& settings) const;
};

const std::vector<ReferenceTable>& reference_tables();

}  // namespace cylperm
